using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace CamPlace.Tests.Manual;

/// <summary>The rules of docs/architecture.md that a compiler does not check.</summary>
public sealed class ArchitectureTests
{
    /// <summary>It goes by folder and not by namespace, since a released type keeps its namespace when its file moves.</summary>
    [Theory]
    [InlineData("CamPlace.Core", "CamPlace.Core")]
    [InlineData("CamPlace.Formats", "CamPlace.Formats")]
    [InlineData("CamPlace.Rendering", "CamPlace.Rendering")]
    [InlineData("CamPlace.Reporting", "CamPlace.Reporting")]
    [InlineData("CamPlace.Planning", "CamPlace.Planning")]
    [InlineData("CamPlace.Editing", "CamPlace.Editing")]
    [InlineData("CamPlace.Cli", "camplace")]
    public void Folders_of_a_project_depend_on_each_other_one_way(string project, string assembly)
    {
        Dictionary<string, string> folders = FoldersOfTypes(project);
        Architecture architecture = new ArchLoader().LoadAssembly(System.Reflection.Assembly.Load(assembly)).Build();
        List<Use> uses =
        [
            .. from type in architecture.Types
            from dependency in type.Dependencies
            let user = Outermost(type)
            let used = Outermost(dependency.Target)
            where folders.ContainsKey(user) && folders.ContainsKey(used) && folders[user] != folders[used]
            select new Use(folders[user], folders[used], $"{user} uses {used}"),
        ];
        Assert.NotEmpty(uses);

        // What is left when no folder is without users or without dependencies lies on a cycle.
        while (uses.RemoveAll(use => !uses.Exists(next => next.From == use.To) || !uses.Exists(last => last.To == use.From)) > 0)
            continue;

        Assert.True(uses.Count == 0, string.Join('\n', uses.DistinctBy(use => (use.From, use.To))));
    }

    [Theory]
    [InlineData("CamPlace.Core")]
    [InlineData("CamPlace.Optimization")]
    public void Library_names_no_option_of_the_command_line(string project) =>
        Assert.All(Sources(project), file => Assert.DoesNotMatch(@"[ ""'>]--[a-z]{2,}[ .,""'<]", File.ReadAllText(file)));

    private static string[] Sources(string project) =>
        Directory.GetFiles(Repository.File($"src/{project}"), "*.cs", SearchOption.AllDirectories);

    private static string Outermost(IType type) => Regex.Match(type.FullName, @"^[\w.]*").Value;

    private static Dictionary<string, string> FoldersOfTypes(string project)
    {
        const string Declaration =
            @"(?m)^(?:public|internal) (?:\w+ )*?(?:record struct|record|class|struct|interface|enum) (\w+)";
        Dictionary<string, string> folders = [];
        foreach (string file in Sources(project))
        {
            string source = File.ReadAllText(file);
            string space = Regex.Match(source, @"(?m)^namespace (.*);").Groups[1].Value;
            foreach (Match type in Regex.Matches(source, Declaration))
                folders[$"{space}.{type.Groups[1].Value}"] = Path.GetRelativePath(Repository.Root, Path.GetDirectoryName(file));
        }
        return folders;
    }

    private sealed record Use(string From, string To, string Example);
}
