namespace FairAlloc.Formats.Workbooks;

/// <summary>One table of a workbook.</summary>
/// <param name="Name">As it is wished for. <see cref="SheetNames"/> makes it one that Excel accepts.</param>
/// <param name="Title">What stands at the top of each printed page.</param>
/// <param name="Rows">The agents or houses to ask the columns for, in order.</param>
internal sealed record Sheet(string Name, string Title, IReadOnlyList<OutputColumn> Columns, IReadOnlyList<int> Rows);
