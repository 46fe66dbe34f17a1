using FairAlloc.Bench;
using FairAlloc.Bench.Peers;

// Runs one peer on one trial. The benchmark starts this as a process, so that it can end a solver that overruns.
if (args is not [string peer, string folder])
{
    Console.Error.WriteLine("Give a peer (SCIP, CBC, HiGHS or CP-SAT) and the folder of a trial.");
    return 2;
}

new Peer(peer, new Trial(folder)).Run();
return 0;
