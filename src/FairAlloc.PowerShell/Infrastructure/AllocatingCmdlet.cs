using FairAlloc.Algorithms;
using FairAlloc.Jobs.Warnings;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>The base of every cmdlet that searches for one allocation, which it writes after its warnings.</summary>
public abstract class AllocatingCmdlet : SearchCmdlet
{
    private protected AllocatingCmdlet() { }

    private protected void Allocate(
        Func<SearchContext, Allocation> job,
        Func<Allocation, IEnumerable<Warning>>? ownWarnings = null
    )
    {
        (Allocation allocation, IReadOnlyList<Warning> warnings) = Search(context =>
        {
            Allocation found = job(context);
            return (found, SolverWarning.AddTo(Advice.For(found, context), context));
        });
        WriteWarnings((ownWarnings?.Invoke(allocation) ?? []).Concat(warnings));
        WriteObject(allocation);
    }
}
