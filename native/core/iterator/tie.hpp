#pragma once

// What a zip iterator gives for an element. In C++20 a `std::tuple` of references will not do: it
// cannot be assigned when const, nor swapped when temporary, and has no common reference with a
// tuple of values. Sorting needs all three.

#include <concepts>
#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>

#include "core/iterator/facade.hpp"

namespace nc {

/// A tuple of references. Assigning and swapping go through to what they refer to.
template <class... References>
class Tie : public std::tuple<References...> {
  using Tuple = std::tuple<References...>;
  using Indices = std::index_sequence_for<References...>;

  template <class... From>
  static constexpr bool kBinds = (std::is_convertible_v<From, References> && ...);
  template <class... From>
  static constexpr bool kAssigns = (std::is_assignable_v<const References&, From> && ...);

 public:
  explicit Tie(References... references) : Tuple(std::forward<References>(references)...) {}
  Tie(const Tie&) = default;
  Tie(Tie&&) = default;

  template <class... Ts>
    requires(sizeof...(Ts) == sizeof...(References) && kBinds<Ts&...>)
  Tie(std::tuple<Ts...>& other) : Tie(Indices{}, other) {}

  template <class... Ts>
    requires(sizeof...(Ts) == sizeof...(References) && kBinds<const Ts&...>)
  Tie(const std::tuple<Ts...>& other) : Tie(Indices{}, other) {}

  template <class... Ts>
    requires(sizeof...(Ts) == sizeof...(References) && kBinds<Ts && ...>)
  Tie(std::tuple<Ts...>&& other) : Tie(Indices{}, std::move(other)) {}

  /// Copies even from a temporary: `*a = *b` and `*a = std::move(*b)` look the same from here.
  const Tie& operator=(const Tie& other) const
    requires kAssigns<const References&...>
  {
    assign(Indices{}, other);
    return *this;
  }

  template <class... Ts>
    requires(sizeof...(Ts) == sizeof...(References) && kAssigns<const Ts&...>)
  const Tie& operator=(const std::tuple<Ts...>& other) const {
    assign(Indices{}, other);
    return *this;
  }

  template <class... Ts>
    requires(sizeof...(Ts) == sizeof...(References) && kAssigns<Ts && ...>)
  const Tie& operator=(std::tuple<Ts...>&& other) const {
    assign(Indices{}, std::move(other));
    return *this;
  }

  /// By value, to be a better match than `std::swap`, which would lose one side.
  friend void swap(Tie a, Tie b) noexcept((std::is_nothrow_swappable_v<References> && ...))
    requires(std::swappable_with<const References&, const References&> && ...)
  {
    a.swapEach(Indices{}, b);
  }

  /// The same elements, to be moved from.
  [[nodiscard]] auto moved() {
    return std::apply(
        [](auto&... each) {
          return Tie<decltype(moveFrom<References>(std::declval<References>()))...>(
              moveFrom<References>(static_cast<References&&>(each))...);
        },
        static_cast<Tuple&>(*this));
  }

 private:
  // NOLINTBEGIN(bugprone-use-after-move): each `get` takes another element
  template <std::size_t... I, class Other>
  Tie(std::index_sequence<I...> /*indices*/, Other&& other)
      : Tuple(std::get<I>(std::forward<Other>(other))...) {}

  template <std::size_t... I, class Other>
  void assign(std::index_sequence<I...> /*indices*/, Other&& other) const {
    ((std::get<I>(*this) = std::get<I>(std::forward<Other>(other))), ...);
  }
  // NOLINTEND(bugprone-use-after-move)

  template <std::size_t... I>
  void swapEach(std::index_sequence<I...> /*indices*/, const Tie& other) const {
    (std::ranges::swap(std::get<I>(*this), std::get<I>(other)), ...);
  }
};

}  // namespace nc

template <class... Ts>
struct std::tuple_size<nc::Tie<Ts...>> : std::tuple_size<std::tuple<Ts...>> {};

template <std::size_t I, class... Ts>
struct std::tuple_element<I, nc::Tie<Ts...>> : std::tuple_element<I, std::tuple<Ts...>> {};

template <class... Ts, class... Us, template <class> class AsT, template <class> class AsU>
  requires requires { typename nc::Tie<std::common_reference_t<AsT<Ts>, AsU<Us>>...>; }
struct std::basic_common_reference<nc::Tie<Ts...>, nc::Tie<Us...>, AsT, AsU> {
  using type = nc::Tie<std::common_reference_t<AsT<Ts>, AsU<Us>>...>;
};

template <class... Ts, class... Us, template <class> class AsT, template <class> class AsU>
struct std::basic_common_reference<nc::Tie<Ts...>, std::tuple<Us...>, AsT, AsU>
    : std::basic_common_reference<nc::Tie<Ts...>, nc::Tie<Us...>, AsT, AsU> {};

template <class... Ts, class... Us, template <class> class AsT, template <class> class AsU>
struct std::basic_common_reference<std::tuple<Ts...>, nc::Tie<Us...>, AsT, AsU>
    : std::basic_common_reference<nc::Tie<Ts...>, nc::Tie<Us...>, AsT, AsU> {};
