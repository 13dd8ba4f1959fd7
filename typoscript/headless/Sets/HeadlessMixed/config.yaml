name: friendsoftypo3/headless-mixed
label: Pages as JSON for clients that ask for it
