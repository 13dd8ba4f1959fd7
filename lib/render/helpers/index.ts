/** The view helpers that need a site, by their name in the `f` namespace. Their host is the render `Context`. */
export const helpers = {};
