package nedsim.examples.window;

import nedsim.net.*;

// The source always has a packet ready. A frame takes 1 ms to send, and is acknowledged 10 ms after its start,
// so it takes a window of 10 to fill the link.
network Window
{
    parameters:
        double loss = default(0);   // the share of frames that are damaged
    submodules:
        source: PacketSource { interArrivalTime = default(0.5ms); packetLength = default(1000B); @display("p=60,80"); }
        sender: WindowSender { timeout = default(12ms); capacity = default(4); @display("p=200,80"); }
        receiver: WindowReceiver { ackLength = default(0B); @display("p=440,80"); }
        sink: PacketSink {
            @statistic[efficiency](source=sumPerDuration(receivedBytes) / 1e6; record=last);   // of the link's 1 MB a second
            @display("p=580,80");
        }
    connections:
        source.out --> sender.in++;
        sender.link$o --> { datarate = 8Mbps; delay = 4.5ms; per = parent.loss; } --> receiver.link$i;
        sender.link$i <-- { datarate = 8Mbps; delay = 4.5ms; } <-- receiver.link$o;
        receiver.out --> sink.in++;
}
