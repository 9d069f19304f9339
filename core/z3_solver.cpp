#include "core/z3_solver.hpp"

#include <z3.h>

#include <array>
#include <condition_variable>
#include <functional>
#include <thread>

#include "core/shared_library.hpp"

namespace ergon {
namespace {

// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a name.
#define IMPORT(name) decltype(&Z3_##name) name = reinterpret_cast<decltype(&Z3_##name)>(library.find("Z3_" #name))

struct Api {
  SharedLibrary library{ERGON_Z3_LIBRARY};

  IMPORT(mk_context_rc);
  IMPORT(del_context);
  IMPORT(interrupt);
  IMPORT(set_error_handler);
  IMPORT(get_error_code);
  IMPORT(get_error_msg);
  IMPORT(inc_ref);
  IMPORT(dec_ref);

  IMPORT(mk_string_symbol);
  IMPORT(mk_int_symbol);
  IMPORT(mk_int_sort);
  IMPORT(mk_real_sort);
  IMPORT(sort_to_ast);
  IMPORT(mk_const);
  IMPORT(mk_numeral);
  IMPORT(mk_add);
  IMPORT(mk_mul);
  IMPORT(mk_eq);
  IMPORT(mk_ge);
  IMPORT(get_numeral_string);

  IMPORT(mk_params);
  IMPORT(params_inc_ref);
  IMPORT(params_dec_ref);
  IMPORT(params_set_bool);
  IMPORT(params_set_uint);

  IMPORT(parse_smtlib2_string);
  IMPORT(ast_vector_inc_ref);
  IMPORT(ast_vector_dec_ref);
  IMPORT(ast_vector_size);
  IMPORT(ast_vector_get);

  IMPORT(mk_simple_solver);
  IMPORT(mk_solver_for_logic);
  IMPORT(solver_inc_ref);
  IMPORT(solver_dec_ref);
  IMPORT(solver_set_params);
  IMPORT(solver_assert);
  IMPORT(solver_check);
  IMPORT(solver_get_model);
  IMPORT(model_inc_ref);
  IMPORT(model_dec_ref);
  IMPORT(model_eval);

  IMPORT(solver_get_assertions);
  IMPORT(mk_optimize);
  IMPORT(optimize_inc_ref);
  IMPORT(optimize_dec_ref);
  IMPORT(optimize_set_params);
  IMPORT(optimize_assert);
  IMPORT(optimize_minimize);
  IMPORT(optimize_check);
  IMPORT(optimize_get_model);
};

const Api& z3() {
  static const Api api;
  return api;
}

Satisfiability satisfiability_of(Z3_lbool result) {
  if (result == Z3_L_UNDEF) return Satisfiability::unknown;
  return result == Z3_L_TRUE ? Satisfiability::sat : Satisfiability::unsat;
}

}  // namespace

/// Z3's context, and the objects of the current problem.
class Z3Solver::Context {
 public:
  explicit Context(const Budget& budget) : context_(z3().mk_context_rc(nullptr), z3().del_context) {
    if (!context_) throw std::bad_alloc();
    z3().set_error_handler(context_.get(), nullptr);
    if (&budget != &Budget::unlimited())
      interrupter_ = interrupt_when([&budget] { return budget.stopped() != Budget::Stop::none; });
  }

  /// For as long as the returned thread lives.
  std::jthread interrupt_when(std::function<bool()> is_due) {
    return std::jthread([this, is_due = std::move(is_due)](const std::stop_token& done) {
      std::mutex mutex;
      std::unique_lock lock(mutex);
      std::condition_variable_any sleeper;
      while (!sleeper.wait_for(lock, done, std::chrono::milliseconds(10), [&] { return done.stop_requested(); })) {
        if (!is_due()) continue;
        was_interrupted = true;
        z3().interrupt(context_.get());
      }
    });
  }

  template <class Result, class... Parameters, class... Arguments>
  Result call(Result (*function)(Z3_context, Parameters...), Arguments... arguments) {
    if constexpr (std::is_void_v<Result>) {
      function(context_.get(), arguments...);
      throw_any_error();
    } else {
      const Result result = function(context_.get(), arguments...);
      throw_any_error();
      return result;
    }
  }

  /// Holds a counted object until `release`.
  template <class Object>
  Object* keep(Object* object, void (*increment)(Z3_context, Object*), void (*decrement)(Z3_context, Object*)) {
    increment(context_.get(), object);
    kept_.emplace_back(object, [context = context_.get(), decrement](Object* kept) { decrement(context, kept); });
    return object;
  }

  template <class Function, class... Arguments>
  Z3_ast term(Function function, Arguments... arguments) {
    return keep(call(function, arguments...), z3().inc_ref, z3().dec_ref);
  }

  template <class Value>
  void set(void (*setter)(Z3_context, Z3_params, Z3_symbol, Value), const char* parameter, Value value) {
    Z3_params parameters = keep(call(z3().mk_params), z3().params_inc_ref, z3().params_dec_ref);
    call(setter, parameters, call(z3().mk_string_symbol, parameter), value);
    call(z3().solver_set_params, solver, parameters);
  }

  void release() {
    variables.clear();
    kept_.clear();
  }

  std::atomic<bool> was_interrupted = false;  ///< Then later calls may fail too.
  Z3_solver solver = nullptr;
  Z3_optimize optimizer = nullptr;  ///< If the problem has an objective.
  Z3_sort sort = nullptr;
  std::vector<Z3_ast> variables;

 private:
  void throw_any_error() const {
    if (const Z3_error_code code = z3().get_error_code(context_.get()); code != Z3_OK)
      throw Z3Error(z3().get_error_msg(context_.get(), code));
  }

  std::unique_ptr<std::remove_pointer_t<Z3_context>, void (*)(Z3_context)> context_;
  std::vector<std::shared_ptr<void>> kept_;
  std::jthread interrupter_;
};

Z3Solver::Z3Solver(const Budget& budget) : budget_(budget), context_(std::make_unique<Context>(budget)) {}
Z3Solver::~Z3Solver() = default;

void Z3Solver::reset(const char* logic) {
  if (context_->was_interrupted) context_ = std::make_unique<Context>(budget_);
  Context& c = *context_;
  c.release();
  c.optimizer = nullptr;
  Z3_solver solver = logic == nullptr ? c.call(z3().mk_simple_solver)
                                      : c.call(z3().mk_solver_for_logic, c.call(z3().mk_string_symbol, logic));
  c.solver = c.keep(solver, z3().solver_inc_ref, z3().solver_dec_ref);
  // Otherwise each check takes SIGINT from the program, and two at once may never give it back.
  c.set(z3().params_set_bool, "ctrl_c", false);
}

void Z3Solver::set(const char* parameter, unsigned value) { context_->set(z3().params_set_uint, parameter, value); }

void Z3Solver::add_script(const std::string& script) {
  Context& c = *context_;
  Z3_ast_vector parts =
      c.keep(c.call(z3().parse_smtlib2_string, script.c_str(), 0U, nullptr, nullptr, 0U, nullptr, nullptr),
             z3().ast_vector_inc_ref, z3().ast_vector_dec_ref);
  for (unsigned i = 0; i < c.call(z3().ast_vector_size, parts); ++i)
    c.call(z3().solver_assert, c.solver, c.call(z3().ast_vector_get, parts, i));
}

void Z3Solver::add_variables(std::size_t count, bool integers) {
  Context& c = *context_;
  c.sort = c.call(integers ? z3().mk_int_sort : z3().mk_real_sort);
  c.term(z3().sort_to_ast, c.sort);
  Z3_ast zero = c.term(z3().mk_numeral, "0", c.sort);
  for (std::size_t i = 0; i < count; ++i) {
    c.variables.push_back(c.term(z3().mk_const, c.call(z3().mk_int_symbol, static_cast<int>(i)), c.sort));
    c.call(z3().solver_assert, c.solver, c.term(z3().mk_ge, c.variables.back(), zero));
  }
}

void Z3Solver::add_constraint(std::span<const Term> terms, const Rational& bound, bool exact) {
  Context& c = *context_;
  const auto number = [&](const Rational& x) { return c.term(z3().mk_numeral, to_string(x).c_str(), c.sort); };
  std::vector<Z3_ast> parts{number(0)};
  for (const auto& [variable, factor] : terms) {
    const std::array factors{number(factor), c.variables[variable]};
    parts.push_back(c.term(z3().mk_mul, 2U, factors.data()));
  }
  Z3_ast sum = c.term(z3().mk_add, static_cast<unsigned>(parts.size()), parts.data());
  c.call(z3().solver_assert, c.solver, c.term(exact ? z3().mk_eq : z3().mk_ge, sum, number(bound)));
}

Satisfiability Z3Solver::check() { return satisfiability_of(context_->call(z3().solver_check, context_->solver)); }

Satisfiability Z3Solver::minimize(std::size_t variable, unsigned effort) {
  Context& c = *context_;
  c.optimizer = c.keep(c.call(z3().mk_optimize), z3().optimize_inc_ref, z3().optimize_dec_ref);
  Z3_params parameters = c.keep(c.call(z3().mk_params), z3().params_inc_ref, z3().params_dec_ref);
  c.call(z3().params_set_uint, parameters, c.call(z3().mk_string_symbol, "rlimit"), effort);
  c.call(z3().params_set_bool, parameters, c.call(z3().mk_string_symbol, "ctrl_c"), false);
  c.call(z3().optimize_set_params, c.optimizer, parameters);
  Z3_ast_vector parts =
      c.keep(c.call(z3().solver_get_assertions, c.solver), z3().ast_vector_inc_ref, z3().ast_vector_dec_ref);
  for (unsigned i = 0; i < c.call(z3().ast_vector_size, parts); ++i)
    c.call(z3().optimize_assert, c.optimizer, c.call(z3().ast_vector_get, parts, i));
  c.call(z3().optimize_minimize, c.optimizer, c.variables[variable]);
  return satisfiability_of(c.call(z3().optimize_check, c.optimizer, 0U, nullptr));
}

/// Z3's own `timeout` is not used: in version 4.8.12, it can deadlock with the timers of tactics.
Satisfiability Z3Solver::check_within(std::chrono::milliseconds time) {
  const auto end = std::chrono::steady_clock::now() + time;
  const std::jthread timer = context_->interrupt_when([end] { return std::chrono::steady_clock::now() >= end; });
  return check();
}

std::vector<Rational> Z3Solver::values() {
  Context& c = *context_;
  Z3_model model = c.keep(
      c.optimizer != nullptr ? c.call(z3().optimize_get_model, c.optimizer) : c.call(z3().solver_get_model, c.solver),
      z3().model_inc_ref, z3().model_dec_ref);
  std::vector<Rational> result;
  for (Z3_ast variable : c.variables) {
    Z3_ast value = nullptr;
    if (!c.call(z3().model_eval, model, variable, true, &value)) throw Z3Error("a variable has no value");
    result.push_back(
        Rational::parse(c.call(z3().get_numeral_string, c.keep(value, z3().inc_ref, z3().dec_ref))).value());
  }
  return result;
}

}  // namespace ergon
