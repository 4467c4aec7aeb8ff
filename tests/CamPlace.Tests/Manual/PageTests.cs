using System.Diagnostics;
using System.Text.RegularExpressions;
using CamPlace.Formats.Configs;

namespace CamPlace.Tests.Manual;

/// <summary>Follows the manual word for word. Its <c>sh</c> blocks run, and its <c>yaml</c> blocks are configs.</summary>
public sealed class PageTests
{
    private static readonly string[] Pages =
    [
        "README.md",
        .. Directory.GetFiles(Repository.File("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Order(),
    ];

    public static TheoryData<string> AllPages => [.. Pages];

    public static TheoryData<string> PagesWith(string language) => [.. Pages.Where(page => Blocks(page, language).Length > 0)];

    [Theory]
    [MemberData(nameof(PagesWith), "sh")]
    public void Commands_of_a_page_succeed_in_order(string page)
    {
        string bash = Needs.Program("bash", "bash");
        using var folder = new TempFolder();
        foreach (
            string file in ((string[])["scenes", "configs"]).SelectMany(name =>
                Directory.GetFiles(Repository.File(name), "*", SearchOption.AllDirectories)
            )
        )
            folder.Write(Path.GetRelativePath(Repository.Root, file), File.ReadAllBytes(file));

        Ran ran = Programs
            .Start(
                new ProcessStartInfo(bash, ["-euxo", "pipefail", "-c", string.Concat(Blocks(page, "sh"))])
                {
                    WorkingDirectory = folder.Root,
                    Environment =
                    {
                        ["PATH"] = AppContext.BaseDirectory + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH"),
                    },
                }
            )
            .Finish();

        Needs.That(ran.Code != 3, $"a system package: {ran.Error.TrimEnd().Split('\n')[^1]}");
        ran.Succeeded();
    }

    [Theory]
    [MemberData(nameof(PagesWith), "yaml")]
    public void Configs_of_a_page_are_valid(string page)
    {
        using var folder = new TempFolder();

        Assert.All(Blocks(page, "yaml"), block =>
            Assert.Null(Record.Exception(() => ConfigFile.Read(folder.Write("block.yaml", block)))?.Message)
        );
    }

    [Theory]
    [MemberData(nameof(AllPages))]
    public void Links_of_a_page_lead_somewhere_and_the_readme_leads_to_it(string page)
    {
        IEnumerable<string> targets = Regex
            .Matches(File.ReadAllText(Repository.File(page)), @"\]\((?!https?:)([^)#]+)")
            .Select(match => match.Groups[1].Value);

        Assert.All(targets, target =>
            Assert.True(Path.Exists(Repository.File(Path.Combine(Path.GetDirectoryName(page), target))), target)
        );
        Assert.True(page == "README.md" || File.ReadAllText(Repository.File("README.md")).Contains($"]({page})"));
    }

    [Theory]
    [MemberData(nameof(AllPages))]
    public void Links_to_headings_find_them(string page) =>
        Assert.All(Regex.Matches(File.ReadAllText(Repository.File(page)), @"\]\(([\w./-]*)#([^)]+)\)"), link =>
        {
            string target = link.Groups[1].Value is { Length: > 0 } file ? Path.Combine(Path.GetDirectoryName(page), file) : page;
            Assert.True(Anchors(target).Contains(link.Groups[2].Value), link.Value);
        });

    /// <summary>The headings of a page as GitHub names them: in lower case, with hyphens for spaces and no other marks.</summary>
    private static IEnumerable<string> Anchors(string page) =>
        Regex
            .Matches(File.ReadAllText(Repository.File(page)), "(?m)^#+ (.*)")
            .Select(heading => Regex.Replace(heading.Groups[1].Value, @"[^\w -]", "").Replace(' ', '-').ToLowerInvariant());

    private static string[] Blocks(string page, string language) =>
        [
            .. Regex
                .Matches(File.ReadAllText(Repository.File(page)), $"(?ms)^```{language}\n(.*?)^```")
                .Select(match => match.Groups[1].Value),
        ];
}
