name: sebkln/content-slug
label: Readable anchors
dependencies: [typo3/fluid-styled-content]
