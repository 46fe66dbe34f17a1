using FairAlloc.Building;
using FairAlloc.Model;
using FairAlloc.Rules;

namespace FairAlloc.Jobs;

/// <summary>Gives a round one more rule, as a new round, and says what that rule does to people's options.</summary>
internal static class AddRuleJob
{
    /// <summary>The given round does not change.</summary>
    public static (AllocationInstance Round, IReadOnlyList<Warning> Warnings) Run(
        AllocationInstance instance,
        Func<RuleDraft, RuleForm> makeRule
    )
    {
        var draft = new RuleDraft(instance);
        RuleForm form = makeRule(draft);
        var builder = InstanceBuilder.From(instance);
        builder.Rules.Forms.Add(form);
        builder.Source = instance.Source.WithFiles([.. instance.Source.Files, .. draft.Files]);
        AllocationInstance ruled = builder.Build();

        // What an earlier rule has caused was said when that was added.
        return (ruled, [.. draft.Warnings, .. OptionWarnings.Since(instance.Market, ruled)]);
    }
}
