import assert from 'node:assert/strict';
import { SortedMap } from 'native-collections';
import { answer, format } from './answer.mts';
import { cities, type City } from './data.mts';

const largestFirst = (a: City, b: City) => b.population - a.population || b.cityId - a.cityId;
const latitudeOf = (city: City) => city.loc.coordinates[1];

export type CountryKey = [country: string, population: number, id: number];
export const countryKey = (city: City): CountryKey => [city.country, city.population, city.cityId];

/** Array keys sort part by part, so one prefix range is one country, largest city first. */
export function largestCities(country: string, count: number): void {
  const byCountry = new SortedMap(
    cities.map((city) => [countryKey(city), city]),
    { fields: ['asc', 'desc', 'desc'] },
  );
  const largest = byCountry.range({ prefix: [country] }).slice(0, count);

  answer(
    `The ${count} largest cities of ${country}`,
    [...largest.values()],
    cities
      .filter((city) => city.country === country)
      .sort(largestFirst)
      .slice(0, count),
    (found) => found.map((city) => `${city.name} ${format(city.population)}`).join(', '),
  );
}

/** `rank` counts the keys before a key without visiting them. */
export function rankByPopulation(name: string, country: string): void {
  const byPopulation = new SortedMap(
    cities.map((city) => [[city.population, city.cityId], city]),
    { descending: true },
  );
  const city = cities.find((each) => each.name === name && each.country === country);
  assert.ok(city, `There is no ${name} in ${country}.`);

  answer(
    `The rank of ${name} by population`,
    byPopulation.rank([city.population, city.cityId]) + 1,
    cities.toSorted(largestFirst).indexOf(city) + 1,
    (rank) => `${format(rank)} of ${format(byPopulation.size)}`,
  );
}

/** A range knows its size and its ends without a scan. */
export function bandOfLatitude(south: number, north: number): void {
  const byLatitude = new SortedMap(cities.map((city) => [[latitudeOf(city), city.cityId], city]));
  const band = byLatitude.range({ gte: [south], lt: [north] });
  const plain = cities
    .filter((city) => latitudeOf(city) >= south && latitudeOf(city) < north)
    .sort((a, b) => latitudeOf(a) - latitudeOf(b) || a.cityId - b.cityId);

  answer(
    `The cities from ${south}° to ${north}° north`,
    { count: band.size, first: band.first()?.[1], last: band.last()?.[1] },
    { count: plain.length, first: plain.at(0), last: plain.at(-1) },
    ({ count, first, last }) => `${format(count)}, from ${first?.name} up to ${last?.name}`,
  );
}

/** `erase` returns a cursor at the next element, so a walk can erase as it goes. */
export function eraseTowns(leastPopulation: number): void {
  const byId = new SortedMap(cities.map((city) => [city.cityId, city]));
  for (let cursor = byId.begin(); !cursor.atEnd;) {
    cursor = cursor.value.population < leastPopulation ? byId.erase(cursor) : cursor.next();
  }

  answer(
    `What is left after erasing, on one walk, each place of under ${format(leastPopulation)}`,
    [...byId.values()],
    cities.filter((city) => city.population >= leastPopulation).sort((a, b) => a.cityId - b.cityId),
    (left) => `${format(left.length)} of ${format(cities.length)}`,
  );
}
