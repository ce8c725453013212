-- What change ?1 touched: the id of each record, and the kind and name of each rule.
      SELECT id, NULL, NULL FROM record WHERE added_in = ?1
UNION SELECT record, NULL, NULL FROM version WHERE replaced_in = ?1
UNION SELECT NULL, kind, name FROM rule_version WHERE replaced_in = ?1
