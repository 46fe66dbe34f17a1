using FairAlloc.Algorithms;
using FairAlloc.Jobs.Warnings;
using FairAlloc.Model;
using FairAlloc.Results.Reasons;
using FairAlloc.Rules;
using FairAlloc.Tests.Formats;

namespace FairAlloc.Tests.Rules;

/// <summary>From a column to a rule, with its warnings and errors.</summary>
public class RuleDraftTests
{
    [Fact]
    public void An_unknown_column_is_refused_with_the_nearest()
    {
        Office office = new Office().People("Year", "7").Houses("Open to", "7").North("Min load", "1");
        string Refusal(Func<RuleDraft, RuleForm> rule) =>
            Desk.Refused(ErrorId.InvalidArgument, () => office.Add(rule)).Message;

        Assert.StartsWith(
            "-Separate: the people have no column 'Yaer'. The nearest name is 'Year'.",
            Refusal(draft => Separate.Draft(draft, "Yaer"))
        );
        Assert.Matches("houses have no column 'Year'.*'Open to'.*-HouseColumn", Refusal(AdmitYear));
        Assert.Contains("nearest name is 'Min load'", Refusal(draft => GroupMinimum.Draft(draft, "Minload")));
    }

    [Theory]
    [InlineData("7;8", "AC AC C C")]
    [InlineData("7, 9", "AC C AC C")]
    [InlineData("8-10", "C AC AC AC")]
    [InlineData("7; 9 \u2013 10", "AC C AC AC")]
    [InlineData("08.0", "C AC C C")]
    public void Admit_reads_lists_and_ranges(string cell, string lists)
    {
        Office office = new Office().People("Year", "7", "8", "9", "10").Houses("Year", cell, "7-10").Add(AdmitYear);
        Assert.Equal(lists, office.Lists);
        Assert.Empty(office.Warnings);
    }

    [Fact]
    public void Admit_warns_of_a_value_or_a_house_that_matches_nothing_and_of_an_empty_cell()
    {
        Office office = new Office().People("Year", "7", "7", "Y7", "").Houses("Year", "7", "all").Add(AdmitYear);
        Assert.Equal("A A  ", office.Lists);
        Said(
            office,
            "RuleValueDoubtful: No house lists the 'Year' 'Y7'",
            "RuleValueDoubtful: These houses admit nobody.*'Chess' .'all'.",
            "RuleValueDoubtful: These people have no 'Year'.*'Di'",
            "RuleLeavesOut: The rule leaves 2 people without any listed house: 'Cy', 'Di'"
        );
    }

    [Fact]
    public void Require_needs_every_value_and_warns_of_one_that_no_house_has()
    {
        Office office = new Office()
            .People("Needs", "Lift", "lift; Loop", "Ramp", "")
            .Houses("Features", "Lift", "Loop, Lift")
            .Add(draft => Require.Draft(draft, "Needs", "Features"));
        Assert.Equal("AC C  AC", office.Lists);
        Said(office, "RuleValueDoubtful: No house has 'Ramp' under 'Features'", "RuleLeavesOut: .*'Cy'");
    }

    [Fact]
    public void A_reason_does_not_give_away_a_cell_of_a_person()
    {
        Office office = new Office()
            .People("Needs", "Wheelchair")
            .People("Conflict", "", "Feud", "Feud")
            .Houses("Needs", "", "Wheelchair");
        office.Builder.DefaultCapacity = 4;
        office
            .Add(draft => Require.Draft(draft, "Needs", null))
            .Add(draft => Mix.Draft(draft, "Apart", "Conflict", null, 1, null));

        string reasons = string.Join(' ', Explainer.RowsOf(office.Allocate()).Select(row => row.Reason));
        Assert.Matches("lacks the required Needs.*has 1 of the same Conflict", reasons);
        Assert.DoesNotMatch("Wheelchair|Feud", reasons);
    }

    [Theory]
    [InlineData("F", "Female", true)]
    [InlineData("M", "Man", true)]
    [InlineData("7 a", "7a", true)]
    [InlineData("07", "7", true)]
    [InlineData("Femal", "Female", true)]
    [InlineData("Male", "Female", false)]
    [InlineData("7a", "7b", false)]
    [InlineData("1-11", "11-1", false)]
    [InlineData("A", "ABC", false)]
    public void Two_spellings_of_one_value_get_a_warning(string one, string other, bool isWarned)
    {
        Office office = new Office().People("Gender", one, other).Add(SeparateGender);
        Said(office, isWarned ? [$"RuleValueDoubtful: 'Gender' has '{one}' beside '{other}'"] : []);
    }

    [Fact]
    public void A_party_larger_than_any_house_is_named_once_and_stays_unplaced()
    {
        Office office = new Office().People("Team", "x", "X", "x", "y").People("Gender", "F", "F", "F", "M");
        Said(office.Add(TogetherTeam), "RuleLeavesOut: .*larger than any house.*'Ana' with 'Ben' with 'Cy'");
        Said(office.Add(SeparateGender));
        Assert.Equal([-1, -1, -1, 0], office.Allocate().HouseOf);
    }

    [Fact]
    public void A_party_that_lists_no_house_in_common_gets_a_warning()
    {
        Office office = new Office("A C  C").People("Team", "x", "x", "y", "y").Add(TogetherTeam);
        Said(office, "PartySharesNoHouse: .*: 'Ana' with 'Ben'.$");
        Assert.Equal([0, 0, 1, 1], office.Allocate().HouseOf);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_party_that_another_rule_splits_is_named_once_in_either_order(bool isPartyFirst)
    {
        Office office = new Office()
            .People("Team", "x", "x")
            .People("Gender", "F", "M", "F")
            .People("Set", "a", "", "a");
        Said(office.Add(isPartyFirst ? TogetherTeam : SeparateGender));
        Said(
            office.Add(isPartyFirst ? SeparateGender : TogetherTeam),
            "RuleLeavesOut: These will stay unplaced, since a house holds only one Gender: 'Ana' with 'Ben'."
        );
        Said(office.Add(draft => Mix.Draft(draft, "Apart", "Set", null, 1, null)));
        Assert.Equal([-1, -1, 0, 0], office.Allocate().HouseOf);
    }

    [Fact]
    public void Mutual_wishes_make_parties_and_the_rest_are_listed()
    {
        Office office = new Office().People("Friend", "ben", "Ana", "Ana", "Cyy").Add(PartnerFriend);
        Assert.Equal("Ana+Ben", office.Parties);
        Said(
            office,
            "PartnerIgnored: .*not in the round: 'Di' names 'Cyy' .nearest: 'Cy'.*-AgentPath",
            "PartnerIgnored: .*not mutual.*: 'Cy' for 'Ana'.$"
        );
    }

    [Theory]
    [InlineData("Ben; Cy")]
    [InlineData("Ben, Cy")]
    [InlineData("Ben and c@example.org")]
    [InlineData("Ana & Ben / Cy")]
    public void A_cell_may_name_several_partners_by_name_or_address(string cell)
    {
        Office office = new Office()
            .People("Email", "a@example.org", "b@example.org", "c@example.org")
            .People("Friend", cell, "A@example.org", "Ana, Ben");
        office.Builder.DefaultCapacity = 3;
        Said(office.Add(PartnerFriend));
        Assert.Equal("Ana+Ben+Cy", office.Parties);
    }

    [Theory]
    [InlineData(null, null, "needs a bound")]
    [InlineData(3, 2, "-AtLeast 3 is above -AtMost 2")]
    public void Mix_refuses_bounds_that_say_nothing_or_cannot_hold(int? least, int? most, string fault) =>
        Assert.Contains(fault, Desk.Refused(ErrorId.InvalidArgument, () => Mixed(least, most, null)).Message);

    [Theory]
    [InlineData(2, null, "", "RuleLeavesOut: Fewer than 2 people have the 'Class' '8b'", 2)]
    [InlineData(3, null, "7a", "RuleLeavesOut: No house has 3 seats", 1)]
    [InlineData(null, 0, "8B", "RuleLeavesOut: These will stay unplaced, since .*: 'Di'.", 3)]
    [InlineData(null, 1, "7aa", "RuleIneffective: .*nobody has the value '7aa'. The nearest name is '7a'.$", 4)]
    [InlineData(null, 3, "", "RuleIneffective: .*no value has enough people", 4)]
    public void Mix_warns_if_it_leaves_people_out_or_touches_nobody(
        int? least,
        int? most,
        string value,
        string warning,
        int placed
    )
    {
        Office office = Mixed(least, most, value == "" ? null : value);
        Said(office, warning);
        Assert.Equal(placed, office.Allocate().Placed);
    }

    [Fact]
    public void A_group_minimum_fills_a_house_that_nobody_puts_first()
    {
        Office office = new Office("CA CA").North("Min load", "2.0").Add(MinimumLoad);
        Said(office);
        Assert.Equal(["Each group holds at least its Min load ('North' 2)."], office.Round.Rules);
        Assert.Equal([0, 0, -1, -1], office.Allocate().HouseOf);
    }

    [Theory]
    [InlineData("two")]
    [InlineData("1.5")]
    [InlineData("-1")]
    public void A_group_minimum_must_be_a_whole_number(string cell) =>
        Assert.Contains(
            $"'North' has '{cell}' under 'Min load'",
            Desk.Refused(ErrorId.InvalidCell, () => new Office().North("Min load", cell).Add(MinimumLoad)).Message
        );

    [Fact]
    public void A_rule_that_touches_nobody_gets_a_warning_and_bars_no_shortcut()
    {
        Office office = new Office()
            .People("Year", "7")
            .Houses("Year")
            .People("Needs")
            .People("Team", "x", "y")
            .People("Friend")
            .People("Gender", "F", "f")
            .North("Min load", "0");
        Func<RuleDraft, RuleForm>[] rules =
        [
            AdmitYear,
            draft => Require.Draft(draft, "Needs", "Year"),
            TogetherTeam,
            PartnerFriend,
            SeparateGender,
            draft => Mix.Draft(draft, "Apart", "Team", null, 1, null),
            MinimumLoad,
        ];
        Assert.All(rules, rule => Said(office.Add(rule), "RuleIneffective: .* touches nobody"));
        Assert.Equal(rules.Length, office.Round.Rules.Count);
        Assert.False(office.Round.Market.Rules.Kinds.HasFlag(RuleKinds.General));
    }

    [Fact]
    public void The_round_that_went_in_does_not_change()
    {
        Office office = new Office().People("Year", "7", "7", "8", "8").Houses("Year", "7", "7;8");
        AllocationInstance before = office.Round;
        Assert.Equal(6, office.Add(AdmitYear).Round.PreferenceCount);
        Assert.Equal((8, 0), (before.PreferenceCount, before.Rules.Count));
    }

    [Fact]
    public void A_sized_row_is_a_party_whose_members_have_its_list_details_and_rules()
    {
        Office office = new Office("CA AC")
            .People("Size", "2.0", "2", "1", "")
            .People("Year", "7", "8")
            .Houses("Year", "7");
        office.Builder.Exclusions.Add((0, 1));
        office.Add(AdmitYear).Expand("size");

        Assert.Equal("Ana+Ana (2) Ben+Ben (2)", office.Parties);
        Assert.Equal("A C   A C", office.Lists);
        Assert.Equal("8", office.Round.Details.Agents.Cell(1, 5));
        Assert.Equal([0, 1, -1, -1, 0, 1], office.Allocate().HouseOf);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("2.5")]
    [InlineData("pair")]
    public void A_size_must_be_a_whole_number_from_1(string cell) =>
        Assert.Contains(
            $"'Ben' has '{cell}' under 'Size'",
            Desk.Refused(ErrorId.InvalidCell, () => new Office().People("Size", "", cell).Expand("Size")).Message
        );

    [Fact]
    public void A_member_of_a_sized_row_never_takes_the_name_of_another_row()
    {
        Office office = new Office().People("Size", "2");
        office.Builder.Agents.Add("ana (2)");
        Assert.Contains("'Ana (2)'", Desk.Refused(ErrorId.DuplicateAgent, () => office.Expand("Size")).Message);
    }

    [Fact]
    public void A_column_that_people_and_houses_share_is_advised_until_a_rule_uses_it()
    {
        Office office = new Office()
            .People("year", "7", "7", "7", "7")
            .Houses("Year", "7")
            .People("Notes")
            .Houses("Notes", "Bring an apron");
        Warning warning = Assert.Single(Advice.For(office.Allocate(), new SearchContext()));
        Assert.Equal(WarningId.ColumnUnused, warning.Id);
        Assert.Matches("both have 'Year', which.*-Admit 'Year'.*-HouseReading.*IgnoreColumn = 'Year'", warning.Message);
        Assert.NotNull(SharedColumnWarning.For(office.Add(draft => Separate.Draft(draft, "Year")).Round));
        Assert.Null(SharedColumnWarning.For(office.Add(AdmitYear).Round));
    }

    [Theory]
    [InlineData("Yes", "No")]
    [InlineData("TRUE", "FALSE")]
    [InlineData("Y", "N")]
    [InlineData("1", "0")]
    public void Require_takes_no_for_no_need(string yes, string no)
    {
        Office office = new Office()
            .People("Step-free", yes, no, no, "")
            .Houses("Step-free", yes, no)
            .Add(draft => Require.Draft(draft, "Step-free", null));
        Assert.Equal("A AC AC AC", office.Lists);
        Assert.Empty(office.Warnings);
    }

    [Fact]
    public void Require_keeps_a_zero_among_other_values()
    {
        Office office = new Office().People("Floor", "0", "2").Houses("Floor", "0", "2");
        Assert.Equal("A C AC AC", office.Add(draft => Require.Draft(draft, "Floor", null)).Lists);
    }

    [Fact]
    public void No_as_a_label_is_doubted()
    {
        static Office Labelled() => new Office().People("Team", "No", "no", "Red", "Red");
        Said(Labelled().Add(TogetherTeam), "RuleValueDoubtful: 2 people have 'No' under 'Team'");
        Said(Labelled().Add(draft => Mix.Draft(draft, "Apart", "Team", null, 1, null)), "2 people have 'No'");
    }

    private static void Said(Office office, params string[] patterns)
    {
        Assert.True(office.Warnings.Length == patterns.Length, string.Join('\n', office.Warnings));
        Assert.All(patterns.Zip(office.Warnings), pair => Assert.Matches(pair.First, pair.Second));
    }

    private static Office Mixed(int? least, int? most, string value) =>
        new Office()
            .People("Class", "7a", "7a", "7A", "8b")
            .Add(draft => Mix.Draft(draft, "Mix", "Class", least, most, value));

    private static RuleForm AdmitYear(RuleDraft draft) => Admit.Draft(draft, "Year", null);

    private static RuleForm TogetherTeam(RuleDraft draft) => Together.Draft(draft, "Team");

    private static RuleForm PartnerFriend(RuleDraft draft) => Partners.Draft(draft, "Friend");

    private static RuleForm SeparateGender(RuleDraft draft) => Separate.Draft(draft, "Gender");

    private static RuleForm MinimumLoad(RuleDraft draft) => GroupMinimum.Draft(draft, "Min load");
}
