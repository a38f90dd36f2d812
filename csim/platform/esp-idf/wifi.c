#include <esp_wifi.h>
#include <lcdsim_platform.h>
#include <lcdsim_tasks.h>
#include <stddef.h>

ESP_EVENT_DEFINE_BASE(WIFI_EVENT);
ESP_EVENT_DEFINE_BASE(IP_EVENT);

// None is ever freed, since a handler may take itself off the list.
static struct listener {
    struct listener *next;
    esp_event_base_t base;
    int32_t id;
    esp_event_handler_t handler; // NULL once it is unregistered
    void *argument;
} * listeners;

static struct event {
    struct event *next;
    esp_event_base_t base;
    int32_t id;
    size_t size;
    max_align_t data[];
} * events;

static wifi_mode_t wifi_mode = WIFI_MODE_STA;
static bool has_joined;

esp_err_t esp_event_handler_instance_register(esp_event_base_t base, int32_t id,
                                              esp_event_handler_t handler, void *argument,
                                              esp_event_handler_instance_t *instance) {
    struct listener **end = &listeners;
    while (*end)
        end = &(*end)->next;
    *end = malloc(sizeof **end);
    if (!*end)
        return ESP_ERR_NO_MEM;
    **end = (struct listener){NULL, base, id, handler, argument};
    if (instance)
        *instance = *end;
    return ESP_OK;
}

static esp_err_t unregister(esp_event_base_t base, int32_t id, esp_event_handler_t handler,
                            const void *instance) {
    for (struct listener *listener = listeners; listener; listener = listener->next)
        if (listener->base == base && listener->id == id &&
            (listener == instance || listener->handler == handler))
            listener->handler = NULL;
    return ESP_OK;
}

esp_err_t esp_event_handler_instance_unregister(esp_event_base_t base, int32_t id,
                                                esp_event_handler_instance_t instance) {
    return unregister(base, id, NULL, instance);
}

esp_err_t esp_event_handler_unregister(esp_event_base_t base, int32_t id,
                                       esp_event_handler_t handler) {
    return unregister(base, id, handler, NULL);
}

static void dispatch(lcdsim_callout *callout) {
    (void)callout;
    while (events) {
        struct event *event = events;
        events = event->next;
        for (const struct listener *listener = listeners; listener; listener = listener->next)
            if (listener->handler && (!listener->base || listener->base == event->base) &&
                (listener->id == ESP_EVENT_ANY_ID || listener->id == event->id))
                listener->handler(listener->argument, event->base, event->id,
                                  event->size ? event->data : NULL);
        free(event);
    }
}

esp_err_t esp_event_post(esp_event_base_t base, int32_t id, const void *data, size_t size,
                         TickType_t ticks) {
    static lcdsim_callout loop = {.function = dispatch};
    (void)ticks;
    struct event **end = &events;
    while (*end)
        end = &(*end)->next;
    *end = malloc(sizeof **end + size);
    if (!*end)
        return ESP_ERR_NO_MEM;
    **end = (struct event){NULL, base, id, data ? size : 0};
    if (data)
        memcpy((*end)->data, data, size);
    lcdsim_callout_start(&loop, lcdsim_uptime_ps(), 0);
    return ESP_OK;
}

esp_err_t esp_wifi_set_mode(wifi_mode_t mode) {
    wifi_mode = mode;
    return ESP_OK;
}

esp_err_t esp_wifi_start(void) {
    lcdsim_assume("the WiFi joins at once, and nobody else is on it");
    if (wifi_mode & WIFI_MODE_AP)
        esp_event_post(WIFI_EVENT, WIFI_EVENT_AP_START, NULL, 0, 0);
    if (wifi_mode & WIFI_MODE_STA)
        esp_event_post(WIFI_EVENT, WIFI_EVENT_STA_START, NULL, 0, 0);
    return ESP_OK;
}

esp_err_t esp_wifi_connect(void) {
    static const uint8_t nameless_network[64];
    const ip_event_got_ip_t lease = {.ip_info.ip = {inet_addr("192.0.2.2")}};
    if (has_joined)
        return ESP_OK;
    has_joined = true;
    lcdsim_assume("the WiFi joins at once, and nobody else is on it");
    esp_event_post(WIFI_EVENT, WIFI_EVENT_STA_CONNECTED, nameless_network, sizeof nameless_network,
                   0);
    return esp_event_post(IP_EVENT, IP_EVENT_STA_GOT_IP, &lease, sizeof lease, 0);
}

// lwIP has the C library's names, and those would reach the host's network.
// NOLINTBEGIN(*parameter-name): the C library's are reserved ones

int socket(int domain, int type, int protocol) {
    (void)domain;
    (void)type;
    (void)protocol;
    lcdsim_do_nothing("socket", 1);
    errno = ENETDOWN;
    return -1;
}

int getaddrinfo(const char *host, const char *service, const struct addrinfo *hints,
                struct addrinfo **found) {
    (void)host;
    (void)service;
    (void)hints;
    lcdsim_do_nothing("getaddrinfo", 1);
    *found = NULL;
    return EAI_FAIL;
}

struct hostent *gethostbyname(const char *host) {
    (void)host;
    lcdsim_do_nothing("gethostbyname", 1);
    return NULL;
}
// NOLINTEND(*parameter-name)
