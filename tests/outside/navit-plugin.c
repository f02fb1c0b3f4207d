/* Debian's Navit has the traffic core but no traffic plugin, and takes no feed without one. This one never has messages. */

void plugin_register_category_traffic(const char *name, void *constructor);

static void *no_messages(void *self) { return 0; }

static void *create(void *navit, void **methods, void *attributes, void *callbacks) {
  static int self;
  methods[0] = no_messages;
  return &self;
}

void plugin_init(void) { plugin_register_category_traffic("none", create); }
