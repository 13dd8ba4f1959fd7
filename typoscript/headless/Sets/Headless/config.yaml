name: friendsoftypo3/headless
label: Pages as JSON
