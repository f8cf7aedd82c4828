package nedsim.examples.jackson;

import nedsim.basic.Theory;
import nedsim.queueing.*;

// After the processor a job leaves, or visits a disk and comes back. By Jackson's theorem each queue behaves like
// an M/M/1 of its own, with 2, 0.6 and 0.4 visits for each job. A queue at load r holds r / (1 - r) jobs.
network Jackson
{
    parameters:
        double rate = default(1);   // jobs a second
    submodules:
        source: Source { interArrivalTime = exponential(1s / parent.rate); @display("p=60,80"); }
        cpu: Queue { serviceTime = exponential(0.3s); @display("p=200,80"); }
        next: RandomSwitch { probabilities = [0.5, 0.3, 0.2]; @display("p=400,80"); }
        fastDisk: Queue { serviceTime = exponential(0.5s); @display("p=300,190"); }
        slowDisk: Queue { serviceTime = exponential(1.25s); @display("p=300,320"); }
        sink: Sink { @display("p=540,80"); }
        theory: Theory if 0.6 * rate < 1 {
            expected = {
                "cpu.busy": 0.6 * parent.rate, "fastDisk.busy": 0.3 * parent.rate, "slowDisk.busy": 0.5 * parent.rate,
                "sink.lifeTime": 0.6s / (1 - 0.6 * parent.rate) + 0.3s / (1 - 0.3 * parent.rate) + 0.5s / (1 - 0.5 * parent.rate)
            };
            @display("p=60,320");
        }
    connections:
        source.out --> cpu.in++;
        cpu.out --> next.in++;
        next.out++ --> sink.in++;
        next.out++ --> fastDisk.in++;
        next.out++ --> slowDisk.in++;
        fastDisk.out --> cpu.in++;
        slowDisk.out --> cpu.in++;
}
