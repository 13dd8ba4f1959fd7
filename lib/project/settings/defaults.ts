/** Parameters that analytics and advertising services add to links. They change no page. */
const TRACKING_PARAMETERS = `
  mtm_campaign mtm_keyword mtm_kwd mtm_source mtm_medium mtm_content mtm_cid mtm_group mtm_placement
  pk_campaign pk_kwd _stg_debug
  utm_source utm_medium utm_campaign utm_term utm_content utm_id utm_source_platform utm_creative_format
  utm_marketing_tactic gtm_debug _ga _gl gad gad_campaignid gad_source gbraid gclid dclid wbraid
  fbclid msclkid li_fat_id
  hsa_acc hsa_ad hsa_cam hsa_grp hsa_kw hsa_mt hsa_net hsa_src hsa_tgt hsa_ver hsa_ol hsa_la
  _hsenc _hsmi __hssc __hstc __hsfp hsCtaTracking submissionGuid`;

/** What TYPO3 assumes where a project sets nothing, as far as it shows in a page. */
export const DEFAULT_SETTINGS = {
  BE: { fileadminDir: 'fileadmin/' },
  FE: {
    additionalCanonicalizedUrlParameters: [],
    cacheHash: {
      cachedParametersWhiteList: [],
      enforceValidation: false,
      excludeAllEmptyParameters: false,
      excludedParameters: ['L', ...TRACKING_PARAMETERS.trim().split(/\s+/)],
      excludedParametersIfEmpty: [],
      fallbackToLegacyHash: true,
      requireCacheHashPresenceParameters: [],
    },
    contentRenderingTemplates: [],
    debug: false,
    defaultTypoScript_constants: '',
    defaultTypoScript_setup: '',
    disableNoCacheParameter: false,
    enable_mount_pids: true,
    hidePagesIfNotTranslatedByDefault: false,
    pageNotFoundOnCHashError: true,
    pageUnavailable_force: false,
    versionNumberInFilename: false,
  },
  GFX: {
    avif_quality: 85,
    imagefile_ext: 'gif,jpg,jpeg,tif,tiff,bmp,pcx,tga,png,pdf,ai,svg,webp,avif',
    imageFileConversionFormats: {
      jpg: 'jpg',
      jpeg: 'jpeg',
      gif: 'gif',
      png: 'png',
      svg: 'svg',
      webp: 'webp',
      default: 'png',
    },
    jpg_quality: 85,
    processor_allowUpscaling: true,
    processor_effects: false,
    processor_enabled: true,
    processor_interlace: 'None',
    processor_stripColorProfileByDefault: true,
    webp_quality: 85,
  },
  LANG: { requireApprovedLocalizations: true, resourceOverrides: [] },
  SYS: {
    ddmmyy: 'Y-m-d',
    defaultScheme: 'http',
    devIPmask: '127.0.0.1,::1',
    features: {
      'extbase.consistentDateTimeHandling': true,
      'security.backend.enforceContentSecurityPolicy': true,
      'security.backend.enforceReferrer': true,
      'security.system.enforceFileExtensionMimeTypeConsistency': true,
    },
    hhmm: 'H:i',
    localization: { locales: { dependencies: { lb: ['de'] } } },
    mediafile_ext:
      '3gp,aac,ai,aif,avif,bmp,flac,gif,heic,ico,jpeg,jpg,m4a,m4v,mov,mp3,mp4,ogg,opus,pdf,png,psd,svg,vimeo,wav,webm,webp,youtube',
    phpTimeZone: '',
    sitename: 'TYPO3',
    textfile_ext: 'css,csv,htm,html,js,json,md,rst,rtf,sql,srt,tmpl,ts,txt,typoscript,xlf,xml,yaml,yml',
    trustedHostsPattern: 'SERVER_NAME',
  },
};
