name: typo3/fluid-styled-content
label: Standard content elements
