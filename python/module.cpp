// aula._core: the thin, private half of the Python package.

#include <pybind11/stl/filesystem.h>

#include "cli/command.hpp"
#include "python/convert.hpp"

namespace aula::python {
namespace {

using Path = std::filesystem::path;

template <typename T>
py::object exported(const T& value) {
  return to_python(value, py::module_::import("aula"));
}

Problem problem_of(py::handle object) {
  return from_python<Problem>(object, "problem");
}

Timetable timetable_of(py::handle object) {
  return from_python<Timetable>(object, "timetable");
}

Options options_of(const py::dict& given) {
  Options options;
  const auto take = [&]<typename T>(const char* name, T& value) {
    value = from_python<T>(given[name], name);
  };
  const auto spelt = [&](const auto& spellings, const char* name) {
    return spellings.parse(from_python<std::string>(given[name], name));
  };
  take("time_limit", options.time_limit);
  take("work_limit", options.work_limit);
  take("threads", options.threads);
  take("seed", options.seed);
  take("parameters", options.parameters);
  options.strategy = spelt(library::kStrategies, "strategy");
  options.symmetry = spelt(library::kSymmetries, "symmetry");
  options.engine = spelt(library::kEngines, "engine");
  if (!given["start"].is_none()) options.start = timetable_of(given["start"]);
  return options;
}

/// Returns the result and whether Ctrl-C cut it short.
py::tuple solve_problem(py::handle object, const py::dict& given, py::handle on_improvement,
                        py::handle should_stop) {
  const Problem problem = problem_of(object);
  Options options = options_of(given);
  bool interrupted = false;
  const auto in_python = [&](auto action) {
    const py::gil_scoped_acquire lock;
    try {
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      action();
    } catch (const py::error_already_set& error) {
      if (!error.matches(PyExc_KeyboardInterrupt)) throw;
      interrupted = true;
    }
  };
  if (!on_improvement.is_none()) {
    options.on_improvement = [&](const Result& so_far) {
      in_python([&] { on_improvement(exported(so_far)); });
    };
  }
  options.should_stop = [&] {
    bool asked = false;
    in_python([&] { asked = !should_stop.is_none() && py::bool_(should_stop()); });
    return asked || interrupted;
  };
  const Result result = [&] {
    const py::gil_scoped_release unlock;
    return solve(problem, options);
  }();
  return py::make_tuple(exported(result), interrupted);
}

void define(py::module_& module) {
  py::register_exception<Error>(module, "Error", PyExc_ValueError).attr("__module__") = "aula";
  py::register_exception<CheckFailure>(module, "CheckFailure", PyExc_RuntimeError)
      .attr("__module__") = "aula";
  py::class_<Itc2019Handle>(module, "TermProblem")
      .def("__deepcopy__", [](const Itc2019Handle& self, py::handle /*memo*/) { return self; });
  module.attr("version") = std::string(version());
  module.def("read_problem", [](const Path& path, const std::string& formulation,
                                std::optional<int> afternoon_slot, const std::string& encoding) {
    return exported(read_problem(path, {formulation, afternoon_slot, encoding}));
  });
  module.def("write_problem", [](py::handle problem, const Path& path) {
    write_problem(problem_of(problem), path);
  });
  module.def("read_timetable", [](py::handle problem, const Path& path) {
    std::vector<std::string> warnings;
    const Timetable timetable = read_timetable(problem_of(problem), path, &warnings);
    return py::make_tuple(exported(timetable), warnings);
  });
  module.def("write_timetable", [](py::handle problem, py::handle timetable, const Path& path) {
    write_timetable(problem_of(problem), timetable_of(timetable), path);
  });
  module.def("write_result", [](py::handle problem, py::handle result, const Path& path) {
    write_timetable(problem_of(problem), from_python<Result>(result, "result"), path);
  });
  module.def("evaluate", [](py::handle problem, py::handle timetable) {
    return exported(evaluate(problem_of(problem), timetable_of(timetable)));
  });
  module.def("solve", solve_problem);
  module.def("run_command", cli::run, py::call_guard<py::gil_scoped_release>());
}

}  // namespace
}  // namespace aula::python

PYBIND11_MODULE(_core, module) {
  aula::python::define(module);
}
