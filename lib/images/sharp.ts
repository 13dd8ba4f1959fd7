import sharp from 'sharp';

// Each picture is made once, and the cache knows files by name alone, so it could hand back one that was replaced.
sharp.cache(false);

export { sharp };
