// aula._core: the thin, private half of the Python package. Its functions take plain handles, so
// that they share a few of pybind11's templates and compile quickly.

#include <pybind11/stl/filesystem.h>

#include "cli/command.hpp"
#include "library/wording.hpp"
#include "python/convert.hpp"

namespace aula::python {
namespace {

using Path = std::filesystem::path;
using In = py::handle;

template <typename T>
py::object exported(const T& value) {
  return to_python(value, py::module_::import("aula"));
}

Problem problem_of(In object) {
  return from_python<Problem>(object, "problem");
}

Timetable timetable_of(In object) {
  return from_python<Timetable>(object, "timetable");
}

/// A struct from keywords, each of which may be left out.
template <typename T>
T from_keywords(const py::dict& given) {
  T value;
  py::dict unknown = given.attr("copy")();
  each_field<T>([&]<typename Member>(const char* name, Member T::*member) {
    if (given.contains(name)) value.*member = from_python<Member>(unknown.attr("pop")(name), name);
  });
  for (const auto& [name, unused] : unknown)
    throw py::type_error("unexpected keyword argument " + std::string(py::repr(name)));
  return value;
}

/// The names of the days and the times of the slots, for a result to label its grid with.
py::tuple labels_of(const Problem& problem) {
  const library::GridLabels labels = library::grid_labels(problem);
  return py::make_tuple(py::tuple(py::cast(labels.days)), py::tuple(py::cast(labels.times)));
}

/// A search on behalf of Python: its options, and whether Ctrl-C has cut it short.
class Search {
 public:
  Search(In problem, const py::dict& given) : problem_(problem_of(problem)) {
    const auto take = [&]<typename T>(const char* name, T& value) {
      if (given.contains(name)) value = from_python<T>(given[name], name);
    };
    const auto spell = [&](const auto& spellings, const char* name, auto& value) {
      if (given.contains(name))
        value = spellings.parse(from_python<std::string>(given[name], name));
    };
    take("time_limit", options_.time_limit);
    take("work_limit", options_.work_limit);
    take("threads", options_.threads);
    take("seed", options_.seed);
    take("parameters", options_.parameters);
    take("start", options_.start);
    spell(library::kStrategies, "strategy", options_.strategy);
    spell(library::kSymmetries, "symmetry", options_.symmetry);
    spell(library::kEngines, "engine", options_.engine);
    impose(from_python<std::vector<Step>>(given["steps"], "steps"), options_);
    add_callbacks(given);
  }
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  ~Search() = default;

  /// Returns what the job does, and whether it was interrupted.
  template <typename Job>
  py::object run(Job job) {
    const auto answer = [&] {
      const py::gil_scoped_release unlock;
      return job(problem_, options_);
    }();
    const py::object object = exported(answer);
    if (py::hasattr(object, "result")) label(object.attr("result"));
    if (py::hasattr(object, "labels")) label(object);
    return py::make_tuple(object, interrupted_);
  }

 private:
  /// As a frozen dataclass sets its own fields.
  void label(In result) const {
    if (PyObject_GenericSetAttr(result.ptr(), py::str("labels").ptr(), labels_of(problem_).ptr()) !=
        0)
      throw py::error_already_set();
  }

  void in_python(const std::function<void()>& action) {
    const py::gil_scoped_acquire lock;
    try {
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      action();
    } catch (const py::error_already_set& error) {
      if (!error.matches(PyExc_KeyboardInterrupt)) throw;
      interrupted_ = true;
    }
  }

  // The caller's dict keeps the callbacks alive, so no count of references changes without the GIL.
  void add_callbacks(const py::dict& given) {
    const auto callback = [&](const char* name) {
      return In(PyDict_GetItemString(given.ptr(), name));
    };
    if (PyObject* const on_improvement = callback("on_improvement").ptr()) {
      options_.on_improvement = [this, on_improvement](const Result& so_far) {
        in_python([&] {
          const py::object result = exported(so_far);
          label(result);
          In{on_improvement}(result);
        });
      };
    }
    options_.should_stop = [this, should_stop = callback("should_stop").ptr()] {
      bool asked = false;
      in_python([&] { asked = should_stop != nullptr && py::bool_(In{should_stop}()); });
      return asked || interrupted_;
    };
    for (const In own : given["neighbourhoods"]) {
      options_.neighbourhoods.emplace_back(
          [choose = own.ptr()](const Timetable& current, int size, std::uint64_t seed) {
            const py::gil_scoped_acquire lock;
            return from_python<std::vector<int>>(In{choose}(exported(current), size, seed),
                                                 "what a neighbourhood returns");
          });
    }
  }

  Problem problem_;
  Options options_;
  bool interrupted_ = false;
};

void define_searches(py::module_& module) {
  const auto pins_of = [](In pins) { return from_python<std::vector<std::string>>(pins, "pins"); };
  module.def("solve", [](In problem, const py::dict& given) {
    return Search(problem, given).run([](const Problem& own, const Options& options) {
      return solve(own, options);
    });
  });
  module.def("plan", [=](In problem, const py::dict& given, In pins, bool partial) {
    const PlanOptions extras{pins_of(pins), partial};
    return Search(problem, given).run([&](const Problem& own, const Options& options) {
      return plan(own, options, extras);
    });
  });
  module.def("repair", [=](In problem, In old, const py::dict& given, In pins) {
    const Timetable timetable = timetable_of(old);
    const PlanOptions extras{pins_of(pins)};
    return Search(problem, given).run([&](const Problem& own, const Options& options) {
      return repair(own, timetable, options, extras);
    });
  });
  module.def("move_lecture", [](In problem, In old, const py::dict& words, const py::dict& given) {
    const Timetable timetable = timetable_of(old);
    const auto request = from_keywords<MoveRequest>(words);
    return Search(problem, given).run([&](const Problem& own, const Options& options) {
      return move_lecture(own, timetable, request, options);
    });
  });
}

void define_files(py::module_& module) {
  module.def("read_problem", [](const Path& path, const py::dict& given) {
    return exported(read_problem(path, from_keywords<ReadOptions>(given)));
  });
  module.def("open_questions", [](const Path& path, const py::dict& given) {
    return exported(open_questions(path, from_keywords<ReadOptions>(given)));
  });
  module.def("former_answers", [](const Path& path, const py::dict& given) {
    return exported(former_answers(path, from_keywords<ReadOptions>(given)));
  });
  module.def("add_answers", [](const Path& path, In lines, const py::dict& given) {
    return add_answers(path, from_python<std::vector<std::string>>(lines, "lines"),
                       from_keywords<ReadOptions>(given));
  });
  module.def("write_problem",
             [](In problem, const Path& path) { write_problem(problem_of(problem), path); });
  module.def("write_sheets",
             [](In problem, const Path& path) { write_sheets(problem_of(problem), path); });
  module.def("read_timetable", [](In problem, const Path& path, bool is_old) {
    TimetableFile file = read_timetable_file(problem_of(problem), path);
    if (!is_old) library::refuse_disagreements(file);
    file.warnings.insert(file.warnings.end(), file.disagreements.begin(), file.disagreements.end());
    return py::make_tuple(exported(file.timetable), file.warnings);
  });
  module.def("write_timetable", [](In problem, In timetable, const Path& path) {
    write_timetable(problem_of(problem), timetable_of(timetable), path);
  });
  module.def("write_result", [](In problem, In result, In partial, const Path& path) {
    write_outcome(problem_of(problem),
                  {.result = from_python<Result>(result, "result"),
                   .partial = from_python<std::optional<PartialTimetable>>(partial, "partial")},
                  path);
  });
  module.def("render",
             [](In problem, In timetable, const std::string& name, const py::dict& given) {
               const ExportFormat format = library::kExportFormats.parse(name);
               if (format == ExportFormat::Xlsx)
                 throw Error("a workbook is not text; export it to a file");
               return render(problem_of(problem), timetable_of(timetable), format,
                             from_keywords<ExportOptions>(given));
             });
  module.def("export_timetable", [](In problem, In timetable, const Path& path,
                                    const std::string& name, const py::dict& given) {
    const std::optional<ExportFormat> format =
        name.empty() ? export_format(path) : library::kExportFormats.parse(name);
    if (!format) throw Error(path.string(), 0, "its ending names no format");
    return export_timetable(problem_of(problem), timetable_of(timetable), path, *format,
                            from_keywords<ExportOptions>(given));
  });
}

void define_reports(py::module_& module) {
  module.def("generate", [](const py::dict& given) {
    return exported(generate(from_keywords<GenerateOptions>(given)));
  });
  module.def("check_problem",
             [](In problem) { return exported(check_problem(problem_of(problem))); });
  module.def("inspect", [](In problem) { return exported(inspect(problem_of(problem))); });
  module.def("evaluate", [](In problem, In timetable) {
    return exported(evaluate(problem_of(problem), timetable_of(timetable)));
  });
  module.def("charges", [](In problem, In timetable) {
    return exported(charges(problem_of(problem), timetable_of(timetable)));
  });
  module.def("describe", [](In problem, In lecture) {
    return exported(describe(problem_of(problem), from_python<Placement>(lecture, "lecture")));
  });
  module.def("find_lectures", [](In problem, In timetable, const std::string& name) {
    return exported(find_lectures(problem_of(problem), timetable_of(timetable), name));
  });
  module.def("openings", [](In problem, In timetable, int lecture) {
    return exported(openings(problem_of(problem), timetable_of(timetable), lecture));
  });
  module.def("swaps", [](In problem, In timetable, int lecture) {
    return exported(swaps(problem_of(problem), timetable_of(timetable), lecture));
  });
  module.def("free_rooms", [](In problem, In timetable, const py::dict& given) {
    return exported(
        free_rooms(problem_of(problem), timetable_of(timetable), from_keywords<FreeTime>(given)));
  });
  module.def("diff", [](In problem, In old, In now, const py::dict& given) {
    return exported(diff(problem_of(problem), timetable_of(old), timetable_of(now),
                         from_keywords<DiffOptions>(given)));
  });
}

/// Lists the fields of the struct and of all that it holds, by class.
template <typename T>
void list_fields(const py::dict& classes) {
  if constexpr (List<T> || Maybe<T>) {
    list_fields<typename T::value_type>(classes);
  } else if constexpr (HasDataclass<T>) {
    py::list names;
    each_field<T>([&]<typename Member>(const char* name, Member T::* /*member*/) {
      names.append(name);
      list_fields<Member>(classes);
    });
    classes[kClassName<T>] = names;
  }
}

template <typename... Structs>
py::dict fields_within() {
  py::dict classes;
  (list_fields<Structs>(classes), ...);
  return classes;
}

void define(py::module_& module) {
  // Nothing else would notice a field that only the Python class has, so the tests compare them.
  module.def("fields", fields_within<Problem, Evaluation, Outcome, MoveResult, Charge, Opening,
                                     Swap, Inspection, CheckReport, Question, Step, ExportOptions>);
  py::register_exception<Error>(module, "Error", PyExc_ValueError).attr("__module__") = "aula";
  py::register_exception<CheckFailure>(module, "CheckFailure", PyExc_RuntimeError)
      .attr("__module__") = "aula";
  py::class_<Itc2019Handle>(module, "TermProblem")
      .def("__deepcopy__", [](const Itc2019Handle& self, In /*memo*/) { return self; });
  module.attr("version") = std::string(version());
  module.def("run_command", cli::run, py::call_guard<py::gil_scoped_release>());
  define_files(module);
  define_reports(module);
  define_searches(module);
}

}  // namespace
}  // namespace aula::python

PYBIND11_MODULE(_core, module) {
  aula::python::define(module);
}
