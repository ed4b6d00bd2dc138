// What the compiler must prove of each iterator. Nothing here runs.

#include <forward_list>
#include <iterator>
#include <list>
#include <memory>
#include <optional>
#include <ranges>
#include <string>
#include <utility>
#include <vector>

#include "core/btree/key_tree.hpp"
#include "core/hash/table.hpp"
#include "core/iterator/clamped.hpp"
#include "core/iterator/cyclic.hpp"
#include "core/iterator/end_of_input.hpp"
#include "core/iterator/indirect.hpp"
#include "core/iterator/nested.hpp"
#include "core/iterator/sink.hpp"
#include "core/iterator/stride.hpp"
#include "core/iterator/transform.hpp"
#include "core/iterator/zip.hpp"

namespace nc::test {
namespace {

template <class It>
concept OnlyInput = std::input_iterator<It> && !std::forward_iterator<It>;
template <class It>
concept OnlyForward = std::forward_iterator<It> && !std::bidirectional_iterator<It>;
template <class It>
concept OnlyBidirectional = std::bidirectional_iterator<It> && !std::random_access_iterator<It>;

template <class It>
concept Writable = std::indirectly_writable<It, std::iter_value_t<It>>;

/// Only the first writes, it converts to the second but not back, and the two compare.
template <class It, class Const>
concept ConstPair = Writable<It> && !Writable<Const> && std::convertible_to<It, Const> &&
                    !std::convertible_to<Const, It> && std::equality_comparable_with<It, Const>;

using Input = Generated<std::optional<int> (*)()>::Iterator;
using Forward = std::forward_list<int>::iterator;
using Bidirectional = std::list<int>::iterator;

static_assert(OnlyInput<Input> && std::sentinel_for<Input, Input>);
static_assert(std::sentinel_for<std::default_sentinel_t, Input>);

template <template <class> class Adapted>
constexpr bool keepsTraversalAndConstness() {
  static_assert(OnlyForward<Adapted<Forward>>);
  static_assert(OnlyBidirectional<Adapted<Bidirectional>>);
  static_assert(std::random_access_iterator<Adapted<int*>>);
  static_assert(std::random_access_iterator<Adapted<const int*>>);
  static_assert(std::random_access_iterator<std::reverse_iterator<Adapted<int*>>>);
  static_assert(std::sortable<Adapted<int*>>);
  static_assert(std::sortable<std::reverse_iterator<Adapted<int*>>>);
  static_assert(ConstPair<Adapted<int*>, Adapted<const int*>>);
  return true;
}

template <class It>
using Zipped = ZipIterator<It, std::string*>;
template <class It>
using Strided = StrideIterator<It>;
template <class It>
using AsNumber = TransformIterator<It, double (*)(int), int (*)(double, int)>;
template <class It>
using AsText = TransformIterator<It, std::string (*)(int), int (*)(const std::string&, int)>;

static_assert(keepsTraversalAndConstness<Zipped>() && OnlyInput<Zipped<Input>>);
static_assert(keepsTraversalAndConstness<Strided>() && OnlyInput<Strided<Input>>);
static_assert(keepsTraversalAndConstness<CyclicIterator>());
static_assert(keepsTraversalAndConstness<ClampedIterator>());
static_assert(keepsTraversalAndConstness<AsNumber>() && keepsTraversalAndConstness<AsText>());

static_assert(std::same_as<std::iter_value_t<AsText<int*>>, std::string>);
static_assert(std::same_as<std::iter_rvalue_reference_t<AsText<int*>>, std::string>);
static_assert(std::indirectly_swappable<AsText<int*>> && std::permutable<AsText<Forward>>);
static_assert(!std::indirectly_swappable<AsText<const int*>>);
static_assert(std::sortable<Zipped<AsText<int*>>>);

using TextSink = SinkIterator<void (*)(const std::string&)>;
static_assert(std::output_iterator<TextSink, std::string> && !std::input_iterator<TextSink>);
static_assert(std::output_iterator<TextSink, const char*> && !std::output_iterator<TextSink, int>);

static_assert(std::sortable<ZipIterator<int*>>);
static_assert(std::sortable<ZipIterator<Zipped<int*>, std::unique_ptr<int>*>>);
static_assert(std::sortable<Strided<ZipIterator<int*, std::unique_ptr<int>*>>>);

static_assert(OnlyInput<IndirectIterator<int*, Input>>);
static_assert(OnlyForward<IndirectIterator<int*, Forward>>);
static_assert(OnlyBidirectional<IndirectIterator<int*, Bidirectional>>);
static_assert(std::random_access_iterator<IndirectIterator<int*, const int*>>);
static_assert(std::sortable<IndirectIterator<Zipped<int*>, const int*>>);
static_assert(ConstPair<IndirectIterator<int*, int*>, IndirectIterator<const int*, int*>>);

template <class Root>
using Leaves =
    std::ranges::iterator_t<decltype(Prescription(Level(), Level()).over(std::declval<Root>()))>;
using Grid = std::vector<std::vector<int>>;

static_assert(OnlyBidirectional<Leaves<Grid&>>);
static_assert(OnlyBidirectional<std::reverse_iterator<Leaves<const Grid&>>>);
static_assert(OnlyForward<Leaves<std::vector<std::forward_list<int>>&>>);
static_assert(ConstPair<Leaves<Grid&>, Leaves<const Grid&>>);

// A temporary container would be gone before its adaptor was read.
template <class Range>
concept Adaptable =
    requires { nc::zip(std::declval<Range>()); } ||
    requires { nc::stride(std::declval<Range>(), 1); } ||
    requires { nc::cycle(std::declval<Range>()); } ||
    requires { nc::clamped(std::declval<Range>()); } ||
    requires(std::vector<int>& indices) { nc::pick(std::declval<Range>(), indices); } ||
    requires(int (*read)(const std::vector<int>&)) {
      nc::transform(std::declval<Range>(), read, read);
    } || requires { typename Leaves<Range>; };
static_assert(Adaptable<Grid&> && !Adaptable<Grid>);

static_assert(OnlyBidirectional<btree::WordTree::iterator>);
static_assert(OnlyBidirectional<btree::ByteTree::const_iterator>);
static_assert(std::ranges::bidirectional_range<const btree::WordTree>);
static_assert(OnlyBidirectional<hash::Table::Iterator>);

}  // namespace
}  // namespace nc::test
