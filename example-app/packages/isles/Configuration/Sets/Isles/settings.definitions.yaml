settings:
  isles.listPage: { type: page, default: 2, label: The page that lists the islands }
  isles.storage: { type: page, default: 8, label: The folder that holds them }
