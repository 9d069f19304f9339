#include "api/query.hpp"

namespace ergon::api {
namespace {

Model read(const std::string& name, const std::function<Source()>& open, const LoadOptions& options,
           const Context& context) {
  return guarded(name, [&] {
    const double start = context.seconds();
    Source source = open();
    const Format format = format_of(options.format, source);
    if (options.purpose) check_kind(*options.purpose, format);
    AnyModel content = read_model(source, format, context.data().budget);
    if (const auto& on_warning = context.data().settings.on_warning)
      std::ranges::for_each(source.warnings(), std::cref(on_warning));
    return Model(std::make_shared<Model::Data>(
        Model::Data{name, format, std::move(content), source.warnings(), context.seconds() - start}));
  });
}

}  // namespace

Model load(const std::string& path, const LoadOptions& options, const Context& context) {
  return read(
      path, [&] { return Source::from_file(path, context.data().budget); }, options, context);
}

Model parse(const std::string& text, const LoadOptions& options, const Context& context) {
  return read(
      options.name, [&] { return Source(options.name, text, context.data().budget); }, options, context);
}

Model Model::from_file(const std::string& path) { return load(path, {"ea"}); }
Model Model::from_text(const std::string& text) { return parse(text, {"ea"}); }

const std::string& Model::name() const { return data_->name; }
std::string Model::format() const { return std::string(ergon::name_of(data_->format)); }
const std::vector<std::string>& Model::warnings() const { return data_->warnings; }

std::vector<std::string> Model::variables() const {
  if (const auto* automaton = std::get_if<Automaton>(&data_->content)) return automaton->variables();
  return kind() == ModelKind::net ? std::vector<std::string>{} : std::vector<std::string>{"x"};
}

ModelKind Model::kind() const {
  return std::visit(Cases{[](const Automaton& /*model*/) { return ModelKind::automaton; },
                          [](const OmegaAutomaton& /*model*/) { return ModelKind::omega_automaton; },
                          [](const TimedNetwork& /*model*/) { return ModelKind::timed_network; },
                          [](const NetFile& /*model*/) { return ModelKind::net; }},
                    data_->content);
}

}  // namespace ergon::api
