namespace FairAlloc.Tests.Report;

/// <summary>A test that is skipped on a machine with no browser, except in CI, where it fails.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute()
    {
        if (Browser is null && Environment.GetEnvironmentVariable("CI") is null)
            Skip = "No Chromium is on the PATH or in FAIRALLOC_BROWSER.";
    }

    public static string? Browser { get; } =
        Environment.GetEnvironmentVariable("FAIRALLOC_BROWSER")
        ?? (
            from name in new[] { "chromium", "chromium-browser", "google-chrome", "chrome.exe", "msedge.exe" }
            from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            select Path.Combine(folder, name)
        ).FirstOrDefault(File.Exists);
}
