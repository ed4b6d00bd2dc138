/** Constructs the species of `object`, for a clone. */
export function makeSpecies(object, ...args) {
    const Species = speciesOf(object, undefined);
    checkFunction(Species, 'The species');
    return new Species(...args);
}
