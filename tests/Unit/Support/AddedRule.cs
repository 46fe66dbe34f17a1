using FairAlloc.Model;

namespace FairAlloc.Tests.Support;

/// <summary>A rule twice over: as the product stores it, and as a definition for the brute force.</summary>
internal sealed record AddedRule(RuleForm Form, Func<int[], bool> IsKept)
{
    public override string ToString() =>
        $"{Form.Name} {string.Concat(Form.Settings)} of {string.Concat(Form.Agents)} {string.Concat(Form.Houses)}";
}
