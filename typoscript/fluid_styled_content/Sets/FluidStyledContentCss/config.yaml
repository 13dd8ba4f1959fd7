name: typo3/fluid-styled-content-css
label: Styles for the standard content elements
dependencies: [typo3/fluid-styled-content]
