// Turning a model into another text. All of these throw InputError, or Undecided at a limit.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "model.hpp"

#pragma GCC visibility push(default)
namespace ergon::api {

/// The model in the format `options.to`: `ea`, `spec`, `pnml` or `lola`.
std::string convert(const Model& model, const Options& options, const Context& context = {});

/// The result of the reduction `options.to`, as an `.ea` model.
std::string encode(const Model& model, const Options& options, const Context& context = {});

/// A question as an SMT-LIB 2 script.
std::string smt(const Model& model, const Options& options, const Context& context = {});

/// The model in Graphviz's language or, with `options.plot` (`energy` or `frontier`), a plot as SVG.
std::string draw(const Model& model, const Options& options = {}, const Context& context = {});

/// The families of benchmark models.
std::vector<Choice> families();

/// Writes a seeded model of a family as `.ea`. Its first line is a comment with the options.
void generate(std::ostream& out, const std::string& family, const Options& options = {}, const Context& context = {});

}  // namespace ergon::api
#pragma GCC visibility pop
