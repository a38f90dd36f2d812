// The WiFi of an ESP32 or ESP8266. It joins at once, which leaves the module the least time, but
// nobody else is on the network. The states are those of the ESP32 core's WiFiType.h.
#ifndef LCDSIM_WIFI_H
#define LCDSIM_WIFI_H

#include <Client.h>
#include <functional>
#include <memory>
#include <vector>

enum wl_status_t {
    WL_IDLE_STATUS,
    WL_NO_SSID_AVAIL,
    WL_SCAN_COMPLETED,
    WL_CONNECTED,
    WL_CONNECT_FAILED,
    WL_CONNECTION_LOST,
    WL_DISCONNECTED,
    WL_NO_SHIELD = 255,
    WL_NO_MODULE = WL_NO_SHIELD
};
enum WiFiMode_t { WIFI_OFF, WIFI_STA, WIFI_AP, WIFI_AP_STA };

class WiFiClient : public Client, public lcdsim_open_class {};
class WiFiClientSecure : public WiFiClient {};
class WiFiUDP : public UDP {};
struct X509List {
    X509List(const char * = nullptr) {}
};
namespace BearSSL {
using ::WiFiClientSecure;
using ::X509List;
} // namespace BearSSL

// An ESP8266's, from ESP8266WiFiType.h. No event comes.
using WiFiEventHandler = std::shared_ptr<void>;
struct WiFiEventStationModeConnected {
    String ssid;
    uint8_t bssid[6], channel;
};
struct WiFiEventStationModeDisconnected {
    String ssid;
    uint8_t bssid[6], reason;
};
struct WiFiEventStationModeGotIP {
    IPAddress ip, mask, gw;
};

class WiFiClass : public lcdsim_open_class {
    static constexpr const char *LIBRARY = "WiFi";

public:
    LCDSIM_IDLE(begin, WL_CONNECTED)
    LCDSIM_IDLE(status, WL_CONNECTED)
    LCDSIM_IDLE(waitForConnectResult, WL_CONNECTED)
    LCDSIM_IDLE(isConnected, true)
    LCDSIM_IDLE(mode, true)
    LCDSIM_IDLE(getMode, WIFI_STA)
    LCDSIM_IDLE(config, true)
    LCDSIM_IDLE(disconnect, true)
    LCDSIM_IDLE(reconnect, true)
    LCDSIM_IDLE(persistent, true)
    LCDSIM_IDLE(hostname, String("lcdsim"))
    LCDSIM_IDLE(setHostname, true)
    LCDSIM_IDLE(setSleep, true)
    LCDSIM_IDLE(getSleep, true)
    LCDSIM_IDLE(setSleepMode, true)
    LCDSIM_IDLE(forceSleepBegin, true)
    LCDSIM_IDLE(forceSleepWake, true)
    LCDSIM_IDLE(setTxPower, true)
    LCDSIM_IDLE(setOutputPower, 0)
    LCDSIM_IDLE(getHostname, &*"lcdsim")
    LCDSIM_IDLE(onStationModeConnected, WiFiEventHandler())
    LCDSIM_IDLE(onStationModeDisconnected, WiFiEventHandler())
    LCDSIM_IDLE(onStationModeGotIP, WiFiEventHandler())
    LCDSIM_IDLE(setAutoConnect, true)
    LCDSIM_IDLE(setAutoReconnect, true)
    LCDSIM_IDLE(softAP, true)
    LCDSIM_IDLE(softAPConfig, true)
    LCDSIM_IDLE(softAPdisconnect, true)
    LCDSIM_IDLE(softAPgetStationNum, 0)
    LCDSIM_IDLE(scanNetworks, 0)
    LCDSIM_IDLE(scanComplete, 0)
    LCDSIM_IDLE(scanDelete, 0)
    LCDSIM_IDLE(encryptionType, 0)
    LCDSIM_IDLE(hostByName, 0)
    LCDSIM_IDLE(channel, 1)
    LCDSIM_IDLE(RSSI, -50)
    LCDSIM_IDLE(SSID, String("lcdsim"))
    LCDSIM_IDLE(macAddress, String("02:00:00:00:00:01"))
    LCDSIM_IDLE(softAPmacAddress, macAddress())
    LCDSIM_IDLE(BSSIDstr, macAddress())
    // Addresses that RFC 5737 keeps for examples.
    LCDSIM_IDLE(localIP, IPAddress(192, 0, 2, 2))
    LCDSIM_IDLE(softAPIP, IPAddress(192, 0, 2, 1))
    LCDSIM_IDLE(gatewayIP, IPAddress(192, 0, 2, 1))
    LCDSIM_IDLE(dnsIP, IPAddress(192, 0, 2, 1))
    LCDSIM_IDLE(subnetMask, IPAddress(255, 255, 255, 0))
};

class WiFiMulti {
    static constexpr const char *LIBRARY = "WiFi";

public:
    LCDSIM_IDLE(addAP, true)
    LCDSIM_IDLE(run, WL_CONNECTED)
};
using ESP8266WiFiMulti = WiFiMulti;

class WiFiServer : public lcdsim_open_class {
    static constexpr const char *LIBRARY = "the network";

public:
    WiFiServer(int = 0) {}
    LCDSIM_IDLE(begin, 0)
    LCDSIM_IDLE(hasClient, false)
    LCDSIM_IDLE(available, WiFiClient())
    LCDSIM_IDLE(accept, WiFiClient())
};

static WiFiClass WiFi __attribute__((unused));

#endif
