# What express-fluid knows of this project's tables. Written by `express-fluid schema`, and yours to edit.

format: 1
tables:
  pages:
    roles:
      type: doktype
      label: title
      deleted: deleted
      hidden: hidden
      startTime: starttime
      endTime: endtime
      groups: fe_group
      language: sys_language_uid
      translationParent: l10n_parent
      translationSource: l10n_source
      translationDiff: l10n_diffsource
      sorting: sorting
      createdAt: crdate
      updatedAt: tstamp
      description: rowDescription
      editLock: editlock
    workspaces: true
    plain:
      select: doktype layout cache_timeout shortcut_mode module backend_layout backend_layout_next_level sitemap_changefreq
        sitemap_priority twitter_card
      input: title nav_title subtitle target url cache_tags author seo_title og_title twitter_title
      text: TSconfig keywords description abstract og_description twitter_description
      check: php_tree_stop extendToSubpages nav_hide no_search is_siteroot l18n_cfg no_index no_follow
      datetime: lastUpdated
      email: author_email
      file: media og_image twitter_image
      radio: mount_pid_ol
      link: canonical_link
    fields:
      slug: { type: slug, eval: uniqueInSite }
      categories:
        {
          type: category,
          relationship: manyToMany,
          foreign_table: sys_category,
          MM: sys_category_record_mm,
          MM_opposite_field: items,
          MM_match_fields: { tablenames: pages, fieldname: categories }
        }
      newUntil: { type: datetime, format: date }
      shortcut: { type: group, allowed: pages, relationship: manyToOne }
      content_from_pid: { type: group, allowed: pages, relationship: manyToOne }
      mount_pid: { type: group, allowed: pages, relationship: manyToOne }
      tsconfig_includes: { type: select, renderType: selectMultipleSideBySide }
    inAllTypes: doktype title slug backend_layout backend_layout_next_level tsconfig_includes TSconfig categories
    types:
      "1": nav_title subtitle seo_title description no_index no_follow canonical_link sitemap_changefreq sitemap_priority
        og_title og_description og_image twitter_title twitter_description twitter_image twitter_card abstract keywords
        author author_email lastUpdated layout newUntil content_from_pid target cache_timeout cache_tags is_siteroot
        no_search php_tree_stop module media l18n_cfg nav_hide extendToSubpages
      "3": nav_title subtitle url target abstract author author_email lastUpdated layout newUntil is_siteroot no_search
        php_tree_stop media l18n_cfg nav_hide extendToSubpages
      "4": nav_title subtitle shortcut_mode shortcut abstract author author_email lastUpdated layout newUntil target
        is_siteroot no_search php_tree_stop media l18n_cfg nav_hide extendToSubpages
      "6": nav_title subtitle abstract keywords author author_email lastUpdated layout newUntil content_from_pid target
        cache_timeout cache_tags is_siteroot no_search php_tree_stop module media l18n_cfg nav_hide extendToSubpages
      "7": nav_title subtitle mount_pid_ol mount_pid abstract author author_email lastUpdated layout newUntil target
        is_siteroot no_search php_tree_stop media l18n_cfg nav_hide extendToSubpages
      "199": nav_hide extendToSubpages
      "254": module media
  sys_category:
    roles:
      label: title
      deleted: deleted
      hidden: hidden
      startTime: starttime
      endTime: endtime
      language: sys_language_uid
      translationParent: l10n_parent
      translationDiff: l10n_diffsource
      sorting: sorting
      createdAt: crdate
      updatedAt: tstamp
      description: description
    workspaces: true
    rootLevel: true
    defaultOrder: title
    plain:
      input: title
    fields:
      parent: { type: category, relationship: oneToOne, foreign_table: sys_category }
      items: { type: group, allowed: "*", MM: sys_category_record_mm }
  sys_file:
    roles:
      type: type
      label: name
      updatedAt: tstamp
    rootLevel: true
    defaultOrder: name ASC
    plain:
      none: fileinfo
      input: identifier name mime_type sha1
      select: type
      number: size
      check: missing
    fields:
      storage: { type: select, relationship: manyToOne, foreign_table: sys_file_storage }
      metadata: { type: inline, relationship: oneToOne, foreign_table: sys_file_metadata, foreign_field: file }
    inAllTypes: fileinfo storage missing
    types:
      "1": ""
  sys_file_collection:
    roles:
      type: type
      label: title
      deleted: deleted
      hidden: hidden
      startTime: starttime
      endTime: endtime
      language: sys_language_uid
      translationParent: l10n_parent
      translationDiff: l10n_diffsource
      createdAt: crdate
      updatedAt: tstamp
      description: description
    workspaces: true
    defaultOrder: crdate
    plain:
      select: type
      file: files
      input: title
      check: recursive
    fields:
      folder_identifier: { type: folder, relationship: manyToOne }
      category: { type: category, relationship: oneToOne, foreign_table: sys_category }
    inAllTypes: type title
    types:
      "0": files
      static: files
      folder: folder_identifier recursive
      category: category
  sys_file_metadata:
    roles:
      label: file
      language: sys_language_uid
      translationParent: l10n_parent
      translationDiff: l10n_diffsource
      createdAt: crdate
      updatedAt: tstamp
    workspaces: true
    rootLevel: true
    defaultOrder: crdate DESC
    plain:
      none: fileinfo
      input: title alternative
      text: description
      number: width height
    fields:
      categories:
        {
          type: category,
          relationship: manyToMany,
          foreign_table: sys_category,
          MM: sys_category_record_mm,
          MM_opposite_field: items,
          MM_match_fields: { tablenames: sys_file_metadata, fieldname: categories }
        }
      file: { type: select, relationship: manyToOne, foreign_table: sys_file }
  sys_file_reference:
    roles:
      label: uid_local
      deleted: deleted
      hidden: hidden
      language: sys_language_uid
      translationParent: l10n_parent
      translationDiff: l10n_diffsource
      createdAt: crdate
      updatedAt: tstamp
    workspaces: true
    rootLevel: true
    plain:
      number: uid_foreign sorting_foreign
      input: tablenames fieldname title alternative
      link: link
      text: description
      imageManipulation: crop
      check: autoplay
    fields:
      uid_local: { type: group, allowed: sys_file, relationship: manyToOne }
  sys_file_storage:
    roles:
      label: name
      deleted: deleted
      createdAt: crdate
      updatedAt: tstamp
      description: description
    rootLevel: true
    defaultOrder: name
    plain:
      input: name processingfolder
      check: is_browsable is_default is_writable is_online auto_extract_metadata
      user: is_public
      select: driver
      flex: configuration
  backend_layout:
    roles:
      label: title
      deleted: deleted
      hidden: hidden
      sorting: sorting
      createdAt: crdate
      updatedAt: tstamp
      description: description
    workspaces: true
    plain:
      input: title
      text: config
    fields:
      icon: { type: file, relationship: manyToOne }
  fe_groups:
    roles:
      label: title
      deleted: deleted
      hidden: hidden
      createdAt: crdate
      updatedAt: tstamp
      description: description
    defaultOrder: title
    plain:
      input: title
    fields:
      subgroup: { type: select, renderType: selectMultipleSideBySide, foreign_table: fe_groups }
  fe_users:
    roles:
      type: tx_extbase_type
      label: username
      deleted: deleted
      hidden: disable
      startTime: starttime
      endTime: endtime
      createdAt: crdate
      updatedAt: tstamp
      description: description
    defaultOrder: username
    plain:
      input: username name first_name middle_name last_name telephone fax title zip city country www company
      password: password
      text: address
      email: email
      file: image
      datetime: lastlogin
      select: tx_extbase_type
    fields:
      usergroup: { type: select, renderType: selectMultipleSideBySide, foreign_table: fe_groups }
    inAllTypes: username password usergroup lastlogin company title name first_name middle_name last_name address zip city
      country telephone fax email www image tx_extbase_type
    types:
      "0": ""
      Tx_Extbase_Domain_Model_FrontendUser: ""
  sys_template:
    roles:
      label: title
      deleted: deleted
      hidden: hidden
      startTime: starttime
      endTime: endtime
      sorting: sorting
      createdAt: crdate
      updatedAt: tstamp
      description: description
    plain:
      input: title
      check: root clear includeStaticAfterBasedOn
      text: constants config
      select: static_file_mode
    fields:
      include_static_file: { type: select, renderType: selectMultipleSideBySide }
      basedOn: { type: group, allowed: sys_template }
  tt_content:
    roles:
      type: CType
      label: header
      deleted: deleted
      hidden: hidden
      startTime: starttime
      endTime: endtime
      groups: fe_group
      language: sys_language_uid
      translationParent: l18n_parent
      translationSource: l10n_source
      translationDiff: l18n_diffsource
      sorting: sorting
      createdAt: crdate
      updatedAt: tstamp
      description: rowDescription
      editLock: editlock
    workspaces: true
    plain:
      select: CType layout frame_class space_before_class space_after_class colPos header_layout header_position imageorient
        imagecols recursive list_type category_field bullets_type cols table_class table_delimiter table_enclosure
        table_header_position filelink_sorting filelink_sorting_direction uploads_type
      input: header subheader table_caption target tx_content_slug_fragment
      link: header_link
      text: bodytext
      file: image assets media
      number: imagewidth imageheight
      check: imageborder image_zoom sectionIndex linkToTop table_tfoot filelink_size uploads_description tx_content_slug_link
      flex: pi_flexform
      json: tx_lab_options
    fields:
      categories:
        {
          type: category,
          relationship: manyToMany,
          foreign_table: sys_category,
          MM: sys_category_record_mm,
          MM_opposite_field: items,
          MM_match_fields: { tablenames: tt_content, fieldname: categories }
        }
      date: { type: datetime, format: date }
      pages: { type: group, allowed: pages }
      records: { type: group, allowed: tt_content }
      selected_categories: { type: category, relationship: oneToMany, foreign_table: sys_category }
      file_collections: { type: group, allowed: sys_file_collection, foreign_table: sys_file_collection }
      tx_lab_items: { type: inline, foreign_table: tx_lab_item, foreign_field: parent }
      tx_lab_products: { type: group, allowed: tx_lab_product }
    inAllTypes: CType colPos
    types:
      "1": ""
      header: header header_layout header_position date header_link tx_content_slug_fragment tx_content_slug_link subheader
        layout frame_class space_before_class space_after_class sectionIndex linkToTop categories
      text:
        fields: header header_layout header_position date header_link tx_content_slug_fragment tx_content_slug_link subheader
          bodytext layout frame_class space_before_class space_after_class sectionIndex linkToTop categories
        overrides:
          bodytext: { enableRichtext: true }
      list: header header_layout header_position date header_link tx_content_slug_fragment tx_content_slug_link subheader
        list_type pages recursive layout frame_class space_before_class space_after_class sectionIndex linkToTop
        categories
      textpic:
        fields: header header_layout header_position date header_link tx_content_slug_fragment tx_content_slug_link subheader
          bodytext image imagewidth imageheight imageborder imageorient imagecols image_zoom layout frame_class
          space_before_class space_after_class sectionIndex linkToTop categories
        overrides:
          bodytext: { enableRichtext: true }
      image: header header_layout header_position date header_link tx_content_slug_fragment tx_content_slug_link subheader
        image imagewidth imageheight imageborder imageorient imagecols image_zoom layout frame_class space_before_class
        space_after_class sectionIndex linkToTop categories
      textmedia:
        fields: header header_layout header_position date header_link tx_content_slug_fragment tx_content_slug_link subheader
          bodytext assets imagewidth imageheight imageborder imageorient imagecols image_zoom layout frame_class
          space_before_class space_after_class sectionIndex linkToTop categories
        overrides:
          bodytext: { enableRichtext: true }
      bullets: header header_layout header_position date header_link tx_content_slug_fragment tx_content_slug_link subheader
        bullets_type bodytext layout frame_class space_before_class space_after_class sectionIndex linkToTop categories
      table: header header_layout header_position date header_link tx_content_slug_fragment tx_content_slug_link subheader
        bodytext table_delimiter table_enclosure table_caption layout frame_class space_before_class space_after_class
        cols table_class table_header_position table_tfoot sectionIndex linkToTop categories
      uploads: header header_layout header_position date header_link tx_content_slug_fragment tx_content_slug_link subheader
        media file_collections filelink_sorting filelink_sorting_direction target filelink_size uploads_description
        uploads_type layout frame_class space_before_class space_after_class sectionIndex linkToTop categories
      menu_abstract: header header_layout header_position date header_link tx_content_slug_fragment tx_content_slug_link
        subheader pages layout frame_class space_before_class space_after_class sectionIndex linkToTop categories
      menu_categorized_content: header header_layout header_position date header_link tx_content_slug_fragment
        tx_content_slug_link subheader selected_categories category_field layout frame_class space_before_class
        space_after_class sectionIndex linkToTop categories
      menu_categorized_pages: header header_layout header_position date header_link tx_content_slug_fragment
        tx_content_slug_link subheader selected_categories category_field layout frame_class space_before_class
        space_after_class sectionIndex linkToTop categories
      menu_pages: header header_layout header_position date header_link tx_content_slug_fragment tx_content_slug_link
        subheader pages layout frame_class space_before_class space_after_class sectionIndex linkToTop categories
      menu_subpages: header header_layout header_position date header_link tx_content_slug_fragment tx_content_slug_link
        subheader pages layout frame_class space_before_class space_after_class sectionIndex linkToTop categories
      menu_recently_updated: header header_layout header_position date header_link tx_content_slug_fragment
        tx_content_slug_link subheader pages layout frame_class space_before_class space_after_class sectionIndex
        linkToTop categories
      menu_related_pages: header header_layout header_position date header_link tx_content_slug_fragment tx_content_slug_link
        subheader pages layout frame_class space_before_class space_after_class sectionIndex linkToTop categories
      menu_section: header header_layout header_position date header_link tx_content_slug_fragment tx_content_slug_link
        subheader pages layout frame_class space_before_class space_after_class sectionIndex linkToTop categories
      menu_section_pages: header header_layout header_position date header_link tx_content_slug_fragment tx_content_slug_link
        subheader pages layout frame_class space_before_class space_after_class sectionIndex linkToTop categories
      menu_sitemap: header header_layout header_position date header_link tx_content_slug_fragment tx_content_slug_link
        subheader layout frame_class space_before_class space_after_class sectionIndex linkToTop categories
      menu_sitemap_pages: header header_layout header_position date header_link tx_content_slug_fragment tx_content_slug_link
        subheader pages layout frame_class space_before_class space_after_class sectionIndex linkToTop categories
      shortcut: header records layout frame_class space_before_class space_after_class sectionIndex linkToTop categories
      div: header layout frame_class space_before_class space_after_class sectionIndex linkToTop categories
      html: header bodytext layout frame_class space_before_class space_after_class sectionIndex linkToTop categories
      lab_teaser: header header_link subheader date bodytext image tx_lab_items tx_lab_products tx_lab_options
  tx_lab_item:
    roles:
      label: title
      deleted: deleted
      hidden: hidden
      language: sys_language_uid
      translationParent: l10n_parent
      sorting: sorting
    plain:
      input: title
      link: link
    fields:
      text: { type: text, enableRichtext: true }
      image: { type: file, relationship: manyToOne }
  tx_lab_product:
    roles:
      label: title
      deleted: deleted
      hidden: hidden
      startTime: starttime
      endTime: endtime
      groups: fe_group
      language: sys_language_uid
      translationParent: l10n_parent
      sorting: sorting
      createdAt: crdate
      updatedAt: tstamp
    plain:
      input: title
      number: price stock
      check: featured
      text: notes
      datetime: released
      link: link
      file: images
    fields:
      slug: { type: slug, eval: uniqueInSite }
      description: { type: text, enableRichtext: true }
      categories:
        {
          type: category,
          relationship: manyToMany,
          foreign_table: sys_category,
          MM: sys_category_record_mm,
          MM_opposite_field: items,
          MM_match_fields: { tablenames: tx_lab_product, fieldname: categories }
        }
      related: { type: select, renderType: selectMultipleSideBySide, foreign_table: tx_lab_product, MM: tx_lab_product_related_mm }
