<?php
// Read as data: no PHP runs.
return [
    'SYS' => [
        // Signs URLs. `express-fluid init` gives each new project a key of its own.
        'encryptionKey' => 'an-example-key-that-protects-nothing',
        'phpTimeZone' => 'UTC',
        'sitename' => 'The Lantern Isles',
    ],
];
