"""Synthetic workbooks in seven shapes that universities' own course lists have."""

# ruff: noqa: RUF001

import datetime

import openpyxl


def save(path, tabs):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in tabs.items():
        tab = book.create_sheet(title)
        for row in rows:
            tab.append(row)
    book.save(path)
    return path


INDONESIAN = {
    "Mata Kuliah": [
        ["Kode", "Nama MK", "SKS", "Kelas", "Dosen 1", "Dosen 2", "Dosen 3", "Dosen 4", "Waktu"],
        ["IF1", "Algoritma", 3, "A", "D1", "D2", None, None, "pagi"],
        ["IF1", "Algoritma", 3, "B", "D2", None, None, None, "malam"],
        ["IF2", "Basis Data", 2, "A/B", "D1", "D2", "D3", "D4", "pagi"],
        ["IF3", "Etika", 2, "A dan B", "D3", None, None, None, "malam"],
    ],
    "Dosen": [
        ["Kode Dosen", "Nama Dosen", "Hari Libur", "Maks SKS per Hari", "Jam Pilihan"],
        ["D1", "Dosen Satu", "Senin", 2, "08.00-10.00"],
        ["D2", "Dosen Dua", "Rabu", 4, None],
        ["D3", "Dosen Tiga", None, 4, None],
        ["D4", "Dosen Empat", None, None, None],
    ],
    "Ruang": [["Nama Ruang", "Kapasitas"], ["R101", 40], ["R102", 60]],
}

ARABIC = {
    "الجدول": [
        ["رمز المقرر", "الشعبة", "المدرس", "الأحد", "الاثنين", "الثلاثاء"],
        ["رياض101", 1, "م1", "5 , 6 (ق1)", None, "1 (ق2)"],
        ["رياض101", 2, "م2", "5 , 6 (ق2)", "٥ , ٦ (ق1)", None],
        ["فيز201", 1, "م1", None, "1 , 2 , 4 (ق1)", None],
    ]
}

EIGHT_TABS = {
    "Capa": [["Oferta de disciplinas"]],
    "Oferta": [
        [None, "Oferta 2027"],
        [
            None,
            "Curso",
            "Período",
            "Disciplina",
            "Turma",
            "Professor",
            "CH Teórica",
            "CH Prática",
            "CH Total",
        ],
        [None, "ENG", datetime.date(2027, 2, 1), "Cálculo", "A", "P1", 2, 2, 4],
        [None, "ENG", datetime.date(2027, 2, 1), "Cálculo", "B", "P2", 2, 2, 4],
        [None, "ENG", datetime.date(2027, 4, 3), "Circuitos", "A", "P1", 3, 0, 3],
        [None, "QUI", datetime.date(2027, 2, 1), "Orgânica", None, "P3", 1, 3, 4],
    ],
    **{f"Resumo {number}": [["Item", "Valor"], ["soma", number]] for number in range(1, 7)},
}

PROGRAMMES = {
    name: [
        [f"Courses of {name}, spring"],
        ["Code", "Title", "Credit hours", "Instructor"],
        [f"BS({name})-2022"],
        [f"{name}301", "Advanced", 3, "T1"],
        ["GE100", "Writing", 2, None],
        [f"BS({name})-2023"],
        [f"{name}201", "Basics", 3, None],
    ]
    for name in ["CS", "SE"]
}

LECTURE_TUTORIAL_LAB = {
    "Offerings": [
        ["Course code", "Batch", "Faculty", "L-T-P-S-C", "Basket"],
        ["CS1", "CSE", "T1", "3-1-0-0-2", None],
        ["CS2", "CSE", "T2", "2-0-2-0-3", None],
        ["EL1", "CSE", "T3", "2-1-0-0-3", "B1"],
        ["EL2", "CSE", "T4", "2-1-0-0-3", "B1"],
    ],
    "rooms": [["Room", "Type"], ["C1"], ["C2"], ["L1", "lab"]],
}

HALF_HOURS = [
    f"{day}_{slot}" for day in ["Mon", "Tue", "Wed", "Thu", "Fri"] for slot in range(1, 31)
]
TICKS = {
    "UCs": [
        ["UC", "Docente", "T", "TP", "PL", "LEI1", "LEI2", "LM1"],
        ["Análise", "D1", 2, 1.5, None, "x", None, "x"],
        ["Redes", "D2", 1, None, 3, None, "x", None],
    ],
    "Disponibilidade": [
        ["Docente", *HALF_HOURS],
        ["D1", *[1 if slot.startswith("Tue") else 0 for slot in HALF_HOURS]],
        ["D2", *[1 if slot.startswith("Fri") else -1 for slot in HALF_HOURS]],
    ],
}

NO_HEADINGS = {
    "Sheet1": [["Algebra", "T1", 2, 90], ["Biology", "T2", 1, 120], ["Law", "T3", 1, 60]],
    "Sheet2": [
        ["T1", "Mon", "09:00", "12:00"],
        ["T2", "Mon", "09:00", "14:00"],
        ["T3", "Mon", "09:00", "10:00"],
    ],
    "Sheet3": [["Algebra", "Biology"], ["Biology", "Law"]],
}
