using System.Management.Automation;
using FairAlloc.Formats;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>Gives rows properties whose names are known only at run time.</summary>
internal static class ShellRows
{
    /// <summary>
    /// Adds the details to the row itself, as Add-Member does, so they stay with it wherever it goes.
    /// </summary>
    public static void Attach(object row, IEnumerable<(string Name, string Text)> details)
    {
        PSMemberInfoCollection<PSPropertyInfo> properties = PSObject.AsPSObject(row).Properties;

        // Added properties are listed before an object's own, so its own are added again to keep them in front.
        foreach (PSPropertyInfo own in properties.ToList())
            properties.Add(new PSNoteProperty(own.Name, own.Value));
        foreach ((string name, string text) in details)
            properties.Add(new PSNoteProperty(name, text));
    }

    /// <summary>A plain object with a property for each column.</summary>
    /// <param name="shown">The properties that the screen shows unless it is asked for others.</param>
    public static PSObject Row(string typeName, List<OutputColumn> columns, int index, PSPropertySet shown)
    {
        var row = new PSObject();
        row.TypeNames.Insert(0, typeName);
        foreach (OutputColumn column in columns)
            row.Properties.Add(new PSNoteProperty(column.Name, column.ValueOf(index)));
        row.Members.Add(new PSMemberSet("PSStandardMembers", [shown]));
        return row;
    }
}
