export interface PairedTag {
  readonly name: string;
  readonly isEnd: boolean;
  /** Where it stands among the parts of the markup. */
  readonly place: number;
  /** It also has to nest properly with the other strict tags. */
  readonly isStrict: boolean;
}

/** The places of the tags that have no partner. */
export function unpairedPlaces(tags: readonly PairedTag[]): number[] {
  const unpaired: number[] = [];
  const openPlaces = new Map<string, number[]>(tags.map(({ name }) => [name, []]));
  const openStrictTags: PairedTag[] = [];

  const dropOpenedInside = (name: string): void => {
    for (let inner = openStrictTags.pop(); inner && inner.name !== name; inner = openStrictTags.pop()) {
      openPlaces.get(inner.name)?.pop();
      unpaired.push(inner.place);
    }
  };

  for (const tag of tags) {
    const places = openPlaces.get(tag.name) ?? [];
    if (!tag.isEnd) {
      places.push(tag.place);
      if (tag.isStrict) openStrictTags.push(tag);
    } else if (places.pop() === undefined) {
      unpaired.push(tag.place);
    } else if (tag.isStrict) {
      dropOpenedInside(tag.name);
    }
  }
  return unpaired.concat(...openPlaces.values());
}
