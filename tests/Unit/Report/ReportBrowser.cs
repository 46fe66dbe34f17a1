using System.Collections.Concurrent;
using FairAlloc.Algorithms;
using FairAlloc.Report;
using FairAlloc.Results;
using PuppeteerSharp;

namespace FairAlloc.Tests.Report;

/// <summary>One Chromium for all the report's tests, which opens each report as a file.</summary>
public sealed class ReportBrowser : IAsyncLifetime
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("fairalloc-report");
    private IBrowser? _browser;

    /// <summary>Script errors, console messages, and requests for anything but the page itself.</summary>
    public ConcurrentQueue<string> Complaints { get; } = [];

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (_browser is not null)
            await _browser.DisposeAsync();
        _folder.Delete(recursive: true);
    }

    internal async Task<IPage> Open(
        Allocation allocation,
        string title = "Report",
        bool scripts = true,
        ReportOptions? options = null
    )
    {
        string path = Path.Combine(_folder.FullName, $"{Guid.NewGuid()}.html");
        string address = new Uri(path).AbsoluteUri;
        using (FileStream stream = File.Create(path))
            ReportPage.Write(new ReportContent(allocation, new SearchContext(), options), title, stream, default);

        _browser ??= await Launch();
        IPage page = await _browser.NewPageAsync();
        Complaints.Clear();
        page.PageError += (_, error) => Complaints.Enqueue(error.Message);
        page.Console += (_, console) => Complaints.Enqueue(console.Message.Text);
        page.Request += (_, sent) =>
        {
            if (sent.Request.Url != address && !sent.Request.Url.StartsWith("data:", StringComparison.Ordinal))
                Complaints.Enqueue(sent.Request.Url);
        };
        await page.SetJavaScriptEnabledAsync(scripts);
        await page.GoToAsync(address);
        return page;
    }

    internal static ReportOptions Asking(Allocation allocation, string[] property = null, string[] groupBy = null) =>
        ReportOptions.Asking(allocation.Instance, property ?? [], groupBy ?? []);

    /// <summary>The text of each matching element that is not hidden.</summary>
    internal static Task<string[]> Shown(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>(
            """
            selector => [...document.querySelectorAll(selector)]
                .filter(node => node.checkVisibility())
                .map(node => node.textContent)
            """,
            selector
        );

    private static Task<IBrowser> Launch() =>
        Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = BrowserFactAttribute.Browser
                    ?? throw new FileNotFoundException("Install Chromium, or set FAIRALLOC_BROWSER."),
                DefaultViewport = new ViewPortOptions { Width = 1100, Height = 900 },

                // Chromium refuses to start as root with its sandbox.
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--disable-component-update",
                    .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                ],
            }
        );
}
