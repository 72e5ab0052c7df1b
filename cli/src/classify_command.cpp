#include <algorithm>
#include <set>

#include "console.hpp"
#include "inputs.hpp"
#include "json_object.hpp"
#include "ngmap/base/detail/tasks.hpp"
#include "ngmap/base/detail/wording.hpp"
#include "ngmap/chain/cellulation.hpp"
#include "ngmap/chain/detail/quoted_name.hpp"
#include "ngmap/homology/classify.hpp"
#include "ngmap/io/chains.hpp"
#include "ngmap/io/detail/chain_json.hpp"
#include "ngmap/io/detail/labels.hpp"
#include "values.hpp"

namespace ngmap::cli {
namespace {

using detail::labels_of;

/// The text shows so many cells of a filling, and the JSON all.
constexpr std::size_t shown_cells = 8;

struct Verdict {
    int dimension = 0;
    SparseVector coordinates{};
    std::optional<Chain> filling{};
};

/// The basis of one dimension does not depend on the others.
Dimensions dimensions_of(const std::vector<Chain>& chains) {
    std::set<int> dimensions;
    for (const Chain& chain : chains) dimensions.insert(chain.dimension);
    return Dimensions(std::vector<int>(dimensions.begin(), dimensions.end()));
}

std::vector<Verdict> classify_chains(const Classifier& classifier, const std::vector<Chain>& chains,
                                     const Execution& execution) {
    std::vector<Verdict> verdicts(chains.size());
    detail::run_tasks(execution, "classifying chains", chains.size(), [&](std::size_t i, unsigned /*worker*/) {
        try {
            verdicts[i] = {chains[i].dimension, classifier.coordinates(chains[i])};
            if (verdicts[i].coordinates.empty()) verdicts[i].filling = classifier.filling(chains[i]);
        } catch (const InputError& error) {
            throw InputError("chain " + std::to_string(i) + ": " + error.what());
        }
    });
    return verdicts;
}

/// Extends a sum such as "2 g0 - g3".
void append_summand(std::string& sum, const Integer& coefficient, const std::string& name) {
    if (!sum.empty()) sum += coefficient < 0 ? " - " : " + ";
    else if (coefficient < 0) sum += "-";
    if (!coefficient.is_unit()) sum += abs(coefficient).to_string() + " ";
    sum += name;
}

std::string filling_text(const Chain& filling, std::span<const std::string> labels) {
    if (filling.empty()) return "0";
    std::string sum;
    for (std::size_t i = 0; i < std::min(filling.size(), shown_cells); ++i) {
        append_summand(sum, filling.coefficients[i], printable(detail::quoted_name(filling.cells[i], labels)));
    }
    if (filling.size() <= shown_cells) return sum;
    return sum + " ... (" + detail::count_of(filling.size(), "cell") + "; --json lists all)";
}

std::string verdicts_text(const std::vector<Verdict>& verdicts, bool cohomology, std::span<const std::string> labels) {
    std::string text;
    for (std::size_t i = 0; i < verdicts.size(); ++i) {
        const auto& [dimension, coordinates, filling] = verdicts[i];
        std::string sum;
        for (const Term& term : coordinates) append_summand(sum, term.value, "g" + std::to_string(term.index));
        text += "chain " + std::to_string(i) + ": " + (sum.empty() ? "0" : sum);
        text += (cohomology ? " in H^" : " in H") + std::to_string(dimension);
        if (filling)
            text += (cohomology ? ", the coboundary of " : ", the boundary of ") + filling_text(*filling, labels);
        text += '\n';
    }
    return text;
}

JsonObject verdict_json(const Verdict& verdict, std::span<const std::string> labels) {
    std::vector<Index> generators;
    std::vector<Integer> coefficients;
    for (const Term& term : verdict.coordinates) {
        generators.push_back(term.index);
        coefficients.push_back(term.value);
    }
    JsonObject object;
    object.add("dimension", verdict.dimension).add("bounds", verdict.filling.has_value());
    object.add("class", JsonObject().add("generators", generators).add("coefficients", coefficients));
    if (verdict.filling) object.add_json("filling", detail::chain_json(*verdict.filling, labels));
    return object;
}

std::string verdicts_json(const std::string& name, const std::vector<Verdict>& verdicts,
                          std::span<const std::string> labels) {
    std::vector<JsonObject> objects(verdicts.size());
    std::ranges::transform(verdicts, objects.begin(), [&](const Verdict& one) { return verdict_json(one, labels); });
    return JsonObject().add("file", name).add("chains", objects).line();
}

}  // namespace

int run_classify(const ClassifyArguments& arguments) {
    check_standard_input({arguments.input, arguments.chains, arguments.question.relative});
    const Execution& execution = arguments.read.execution;
    Input input;
    std::vector<Chain> chains;
    std::optional<Classifier> classifier;
    const auto read_input = [&] { input = load(arguments.input, arguments.read); };
    const auto read_cycles = [&] { chains = read_chains(arguments.chains, labels_of(input)); };
    const auto find_basis = [&] {
        Question question = arguments.question;
        question.options.generators = dimensions_of(chains);
        const Homology basis = answer(arguments.input, input, question, arguments.read);
        classifier = Classifier(input, basis, execution);
    };
    const auto classify = [&] {
        const std::vector<Verdict> verdicts = classify_chains(classifier.value(), chains, execution);
        print(arguments.json ? verdicts_json(arguments.input, verdicts, labels_of(input))
                             : verdicts_text(verdicts, arguments.question.options.cohomology, labels_of(input)));
    };
    // Each step's error names the file that is at fault.
    const bool done =
        attempt(arguments.input, read_input) == exit_done && attempt(arguments.chains, read_cycles) == exit_done &&
        attempt(arguments.input, find_basis) == exit_done && attempt(arguments.chains, classify) == exit_done;
    return done ? exit_done : exit_failed;
}

}  // namespace ngmap::cli
