package inet.node.ethernet;

// A cable, in which signals travel at 2e8 m/s. Give it a datarate, or give its interfaces a bitrate.
channel EthernetLink extends ned.DatarateChannel
{
    parameters:
        double length @unit(m) = default(10m);
        delay = default(replaceUnit(length / 2e8, "s"));
}

// Ethernet at 10 Mb/s.
channel Eth10M extends EthernetLink { datarate = 10Mbps; }

// Ethernet at 100 Mb/s.
channel Eth100M extends EthernetLink { datarate = 100Mbps; }

// Ethernet at 1 Gb/s.
channel Eth1G extends EthernetLink { datarate = 1Gbps; }

// Ethernet at 10 Gb/s.
channel Eth10G extends EthernetLink { datarate = 10Gbps; }

// Ethernet at 40 Gb/s.
channel Eth40G extends EthernetLink { datarate = 40Gbps; }

// Ethernet at 100 Gb/s.
channel Eth100G extends EthernetLink { datarate = 100Gbps; }

// Ethernet at 200 Gb/s.
channel Eth200G extends EthernetLink { datarate = 200Gbps; }

// Ethernet at 400 Gb/s.
channel Eth400G extends EthernetLink { datarate = 400Gbps; }
