// The module `ergon._native`: the installed headers with texts for numbers. The package beside it gives them Python's
// types and habits.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <mutex>
#include <sstream>

#include "api/include/ergon/ergon.hpp"
#include "python/native/number_memory.hpp"
#include "python/native/patient_call.hpp"

namespace ergon::python {
namespace {

namespace py = pybind11;
using api::Context;

/// Pairs such as `energy` and `12`, and the contents of files by name.
using Given = std::pair<std::vector<std::pair<std::string, std::string>>, std::map<std::string, std::string>>;

api::Options options_from(const Given& given) {
  api::Options options;
  for (const auto& [name, text] : given.first) options.set(name, text);
  options.files = given.second;
  return options;
}

/// For a call that takes a model, options and a context.
template <class Result>
auto about_model(Result (*call)(const api::Model&, const api::Options&, const Context&)) {
  return [call](const api::Model& model, const Given& given, const Limits& limits) {
    return patiently(limits, [=, options = options_from(given)](const Context& c) { return call(model, options, c); });
  };
}

/// For an operation that takes no context. Python can still stop waiting for it.
template <class Result, class... Arguments>
auto unlimited(Result (*call)(const Arguments&...)) {
  return [call](const Arguments&... arguments) {
    return patiently({}, [=](const Context& /*unused*/) { return call(arguments...); });
  };
}

std::vector<std::int64_t> integers(const py::buffer& array) {
  const py::buffer_info view = array.request();
  if (view.ndim != 1 || view.itemsize != sizeof(std::int64_t) || (view.size > 1 && view.strides[0] != view.itemsize))
    throw py::type_error("expected a flat array of 64-bit integers");
  const auto* first = static_cast<const std::int64_t*>(view.ptr);
  return {first, first + view.size};
}

void raise_as_python(std::exception_ptr thrown) {
  const auto raise = [](const char* kind, const api::Error& error) {
    const api::Place& place = error.place();
    const py::object exception =
        py::module_::import("ergon.errors")
            .attr("_made")(kind, py::bytes(error.what()), py::bytes(place.file), place.line, place.column);
    PyErr_SetObject(exception.get_type().ptr(), exception.ptr());
  };
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const api::InputError& error) {
    raise("input", error);
  } catch (const api::Error& error) {
    raise("undecided", error);
  }
}

void bind_models(py::module_& module) {
  py::class_<api::Model>(module, "Model")
      .def("format", &api::Model::format)
      .def("variables", &api::Model::variables)
      .def("info",
           [](const api::Model& model) { return patiently({}, [=](const Context& c) { return api::info(model, c); }); })
      .def("convert", about_model(api::convert))
      .def("encode", about_model(api::encode))
      .def("smt", about_model(api::smt))
      .def("draw", about_model(api::draw));
  module.def("parse", [](std::string text, std::string name, std::optional<std::string> format, const Limits& limits) {
    return patiently(limits,
                     [text = std::move(text), options = api::LoadOptions{std::move(format), {}, std::move(name)}](
                         const Context& c) { return api::parse(text, options, c); });
  });
  module.def("from_arrays", [](std::vector<std::string> variables, std::int64_t states, std::int64_t initial,
                               const std::array<py::buffer, 6>& all) {
    const auto arrays = std::make_shared<api::EdgeArrays>(
        api::EdgeArrays{std::move(variables), states, initial, integers(all[0]), integers(all[1]), integers(all[2]),
                        integers(all[3]), integers(all[4]), integers(all[5])});
    return patiently({}, [arrays](const Context& c) { return api::from_arrays(*arrays, c); });
  });
  module.def("generate", [](const std::string& family, const Given& given, const Limits& limits) {
    return patiently(limits, [=, options = options_from(given)](const Context& c) {
      std::ostringstream text;
      api::generate(text, family, options, c);
      return std::move(text).str();
    });
  });
}

/// An answer with its JSON, which is spelt within the limits.
using Spelt = std::pair<api::Answer, std::string>;

Spelt spelt(const api::Answer& answer) { return {answer, answer.json()}; }

/// Work that was left behind may still be using the properties.
struct SharedProperties {
  std::mutex mutex;
  api::Properties properties;
};

void bind_questions(py::module_& module) {
  py::enum_<api::Command> commands(module, "Command");
  for (int i = 0; i <= static_cast<int>(api::Command::bound); ++i)
    commands.value(std::string(api::name_of(api::Command{i})).c_str(), api::Command{i});
  module.def("options_of", [](api::Command command) {
    std::vector<std::array<std::string_view, 3>> options;
    for (const auto& [name, value, help] : api::options_of(command)) options.push_back({name, value, help});
    return options;
  });
  const auto text_of = [](const std::optional<api::Certificate>& proof) {
    return proof ? std::optional(proof->text()) : std::nullopt;
  };
  py::class_<api::Answer>(module, "Answer")
      .def("text",
           [](const api::Answer& answer, std::size_t rows) {
             return patiently({}, [=](const Context& /*unused*/) { return answer.text(rows); });
           })
      .def("witness_csv",
           [](const api::Answer& answer, bool in_fractions) {
             return patiently({}, [=](const Context& /*unused*/) {
               return in_fractions ? answer.witness_csv_in_fractions() : answer.witness_csv();
             });
           })
      .def("picture",
           [](const api::Answer& answer, const std::optional<std::string>& plot) {
             return patiently({}, [=](const Context& c) { return answer.picture(plot, c); });
           })
      .def("certificate", [=](const api::Answer& answer) { return text_of(answer.certificate()); })
      .def("why_no_certificate", &api::Answer::why_no_certificate);
  module.def("ask", [](const api::Model& model, api::Command command, const Given& given, const Limits& limits) {
    return patiently(limits, [=, options = options_from(given)](const Context& c) {
      return spelt(api::ask(model, command, options, c));
    });
  });
  py::class_<SharedProperties, std::shared_ptr<SharedProperties>>(module, "Properties")
      .def(py::init([](const api::Model& model, const Given& given, const Limits& limits) {
        return std::shared_ptr<SharedProperties>(
            new SharedProperties{{}, patiently(limits, [=, options = options_from(given)](const Context& c) {
                                   return api::Properties(model, options, c);
                                 })});
      }))
      .def("ids", [](const SharedProperties& shared) { return shared.properties.ids(); })
      .def("answer",
           [](const std::shared_ptr<SharedProperties>& shared, std::size_t position, const Limits& limits) {
             return patiently(limits, [=](const Context& c) {
               const std::scoped_lock lock(shared->mutex);
               return spelt(shared->properties.answer(position, c));
             });
           })
      .def("certificate", [=](const std::shared_ptr<SharedProperties>& shared) {
        return patiently({}, [=](const Context& /*unused*/) {
          const std::scoped_lock lock(shared->mutex);
          return text_of(shared->properties.certificate());
        });
      });
  module.def("verify",
             [](const api::Model& model, std::string text, std::string name, const Given& given, const Limits& limits) {
               return patiently(limits, [model, certificate = api::Certificate(std::move(text), std::move(name)),
                                         stated = options_from(given)](const Context& c) {
                 const api::Verification result = api::verify(model, certificate, stated, c);
                 return std::pair(result.json, result.text);
               });
             });
  module.def("crosscheck", [](const std::optional<api::Model>& model, const Given& given, const Limits& limits) {
    return patiently(limits, [=, options = options_from(given)](const Context& c) {
      const api::Crosscheck result = model ? api::crosscheck(*model, options, c) : api::crosscheck(options, c);
      return std::tuple(result.disagreement, result.is_conclusive, result.json, result.text);
    });
  });
}

void bind_functions(py::module_& module) {
  using api::Function;
  using Names = std::vector<std::string>;
  py::class_<api::Threshold>(module, "Threshold")
      .def("text", &api::Threshold::text)
      .def_readonly("decimal", &api::Threshold::decimal)
      .def("contains", unlimited(api::contains));
  py::class_<Function>(module, "Function")
      .def("at", &Function::operator())
      .def("text", &Function::text)
      .def("plot", &Function::plot)
      .def("preimage", unlimited(+[](const Function& f, const api::Threshold& goal) { return f.preimage(goal); }))
      .def("max", unlimited(api::max))
      .def("after", unlimited(api::compose))
      .def("star", unlimited(api::star))
      .def("omega", unlimited(api::omega));
  module.def("evaluate", [](const std::string& expression, const Limits& limits) {
    return patiently(limits, [=](const Context& c) { return api::evaluate(expression, c); });
  });
  py::class_<api::Closure>(module, "Closure")
      .def(py::init([](const api::Model& model, const Limits& limits) {
        return patiently(limits, [=](const Context& c) { return api::Closure(model, c); });
      }))
      .def("best", &api::Closure::best)
      .def("reach", unlimited(+[](const api::Closure& all, const std::string& source, const Names& goals) {
             return all.reach(source, goals);
           }))
      .def("buchi", unlimited(+[](const api::Closure& all, const std::string& source, const Names& goals) {
             return all.buchi(source, goals);
           }))
      .def("text", unlimited(+[](const api::Closure& all) { return all.text(); }));
}

}  // namespace
}  // namespace ergon::python

PYBIND11_MODULE(_native, module) {
  module.attr("version") = ERGON_VERSION;
  ergon::python::make_gmp_wait_for_memory();
  pybind11::register_exception_translator(ergon::python::raise_as_python);
  ergon::python::bind_models(module);
  ergon::python::bind_questions(module);
  ergon::python::bind_functions(module);
}
