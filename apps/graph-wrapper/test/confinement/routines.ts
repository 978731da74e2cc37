// Everything that each engine can call, as someone has judged it. Read what a new name does before
// adding it: a function that reaches files, the network or settings needs a rule in the screen.
const words = (text: string) => text.trim().split(/\s+/);

export const LADYBUG_ROUTINES = {
  openProcedures: words(`
    bm_info db_version show_connection show_functions show_indexes show_tables table_info`),
  closedProcedures: words(`
    _cache_array_column_locally catalog_version clear_warnings copy_csv copy_parquet
    current_setting disk_info disk_size_info drop_projected_graph file_info fsm_info project_graph
    project_graph_cypher projected_graph_info read_csv_parallel read_csv_serial read_npy
    read_parquet show_attached_databases show_graphs show_loaded_extensions show_macros
    show_official_extensions show_projected_graphs show_sequences show_warnings stats_info
    storage_info storage_version`),
  // setseed lasts as long as its connection, which is one query. No graph has a sequence for nextval.
  harmlessFunctions: words(`
    % * + - / ^ abs acos all any array_append array_cat array_concat array_contains
    array_cosine_similarity array_cross_product array_distance array_dot_product array_extract
    array_has array_indexof array_inner_product array_position array_prepend array_push_back
    array_push_front array_slice array_squared_distance array_value asin atan atan2 avg
    bitshift_left bitshift_right bitwise_and bitwise_or bitwise_xor blob cardinality cast cbrt
    ceil ceiling century coalesce collect concat concat_ws constant_or_null contains cos cost cot
    count count_if count_star current_date current_timestamp currval date date_part date_trunc
    datepart datetrunc dayname decode degrees duration element_at encode end_node ends_with
    epoch_ms equals error even factorial floor gamma gen_random_uuid greater_than
    greater_than_equals greatest hash histogram id ifnull initcap internal_id interval is_acyclic
    is_trail keys label labels last_day lcase least left length less_than less_than_equals
    levenshtein lgamma list_any_value list_append list_cat list_concat list_contains list_creation
    list_distinct list_element list_extract list_filter list_has list_has_all list_has_any
    list_indexof list_max list_min list_position list_prepend list_product list_reduce
    list_reverse list_reverse_sort list_slice list_sort list_sum list_to_string list_transform
    list_unique ln log log10 log2 lower lpad ltrim make_date map map_extract map_keys map_values
    max md5 min monthname negate nextval nodes none not_equals nullif octet_length offset
    percentilecont percentiledisc pi pow prefix properties radians random range regexp_extract
    regexp_extract_all regexp_full_match regexp_matches regexp_replace regexp_split_to_array
    relationships rels repeat replace reverse right round rowid rpad rtrim setseed sha256 sign sin
    single size split_part sqrt start_node starts_with str_split string string_split
    string_to_array struct_extract struct_pack substr substring suffix sum tan time_bucket
    timestamp to_blob to_bool to_date to_days to_double to_epoch_ms to_float to_hours to_int128
    to_int16 to_int32 to_int64 to_int8 to_interval to_microseconds to_milliseconds to_minutes
    to_months to_seconds to_serial to_string to_timestamp to_uint128 to_uint16 to_uint32 to_uint64
    to_uint8 to_uuid to_years tolower toupper trim typeof ucase union_extract union_tag
    union_value upper uuid`),
};

export const FALKORDB_ROUTINES = {
  openProcedures: words(`
    algo.bfs algo.sppaths algo.sspaths db.labels db.meta.stats db.propertykeys db.relationshiptypes`),
  closedProcedures: words(`
    algo.betweenness algo.labelpropagation algo.msf algo.pagerank algo.wcc db.constraints
    db.idx.fulltext.createnodeindex db.idx.fulltext.drop db.idx.fulltext.querynodes
    db.idx.fulltext.queryrelationships db.idx.vector.querynodes db.idx.vector.queryrelationships
    db.indexes dbms.functions dbms.procedures`),
  harmlessFunctions: [
    'ends with',
    'is not null',
    'is null',
    'starts with',
    ...words(`
      abs acos add all and any asin atan atan2 avg case ceil coalesce collect contains cos cot
      count date date.transaction degrees distance distinct div duration e endnode eq exists exp
      floor ge gt haslabels haversin head id in indegree intern isempty keys labels last le left
      length list.dedup list.insert list.insertlistelements list.remove list.sort
      list_comprehension localdatetime localdatetime.transaction localtime localtime.transaction
      log log10 lt ltrim max merge_maps min mod mul neq nodes none nop not or outdegree
      path_filter percentilecont percentiledisc pi point pow prev properties property radians rand
      randomuuid range reduce relationships replace reverse right round rtrim shortestpath sign
      sin single size slice split sqrt startnode stdev stdevp string.join string.matchregex
      string.replaceregex sub subscript substring sum tail tan timestamp toboolean tobooleanlist
      tobooleanornull tofloat tofloatlist tofloatornull tointeger tointegerlist tointegerornull
      tojson tolist tolower tomap topath tostring tostringlist tostringornull toupper trim type
      typeof vec.cosinedistance vec.euclideandistance vecf32 xor`),
  ],
};
