using System.Diagnostics;
using System.Reflection;
using CamPlace.Tests.Commands;
using PublicApiGenerator;

namespace CamPlace.Tests.Manual;

public sealed class LibraryTests
{
    /// <summary>A line that leaves one of these files breaks programs written against an earlier release.</summary>
    [Theory]
    [InlineData("CamPlace.Optimization")]
    [InlineData("CamPlace.Core")]
    [InlineData("CamPlace.Rendering")]
    [InlineData("CamPlace.Planning")]
    public void Public_api_is_as_recorded(string library) =>
        Snapshot.Matches(
            $"src/{library}/PublicApi.txt",
            Assembly
                .Load(library)
                .GeneratePublicApi(
                    new()
                    {
                        IncludeAssemblyAttributes = false,
                        ExcludeAttributes = ["System.ComponentModel.DescriptionAttribute"],
                    }
                ) + "\n"
        );

    [Fact]
    public void Example_objective_needs_a_camera_on_each_side_of_the_wall()
    {
        var example = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "CamPlace.Example.dll")]);

        Assert.Equal(
            "1: 2 of 4 gauges\n2: 4 of 4 gauges\n",
            Programs.Start(example).Finish().Succeeded().Out.ReplaceLineEndings("\n")
        );
    }

    /// <summary>Assimp reads the scene in a child process, which the program starts without knowing of it.</summary>
    [Fact]
    public void Quick_start_places_cameras_in_a_scene_file_without_the_tool_beside_it()
    {
        using var shop = new Workshop();
        foreach (string file in Directory.GetFiles(QuickStartFolder, "*", SearchOption.AllDirectories))
            shop.Folder.Write(Path.Combine("app", Path.GetRelativePath(QuickStartFolder, file)), File.ReadAllBytes(file));
        Assert.False(File.Exists(shop.Folder["app/camplace.dll"]));
        Needs.Library("libminizip.so.1", "libminizip1");
        shop.Folder.Write("cell.yaml", Workshop.Yaml.Replace("units: m,", "units: m, importer: assimp,"));

        var start = new ProcessStartInfo("dotnet", ["app/CamPlace.QuickStart.dll", "cell.yaml"]);
        start.WorkingDirectory = shop.Folder.Root;
        Ran ran = Programs.Start(start).Finish().Succeeded();

        Assert.Equal(["cam1", "cam2", "cam3", "cam4"], ran.Out.TrimEnd().Split('\n').Select(line => line.Split(' ')[0]));
        Assert.True(File.Exists(shop.Folder["plan/report.html"]));
    }

    [Theory]
    [InlineData("CamPlace.Example", "// A 6")]
    [InlineData("CamPlace.QuickStart", "using CamPlace")]
    public void Manual_shows_an_example_as_it_is(string project, string from)
    {
        string program = File.ReadAllText(Repository.File($"tests/{project}/Program.cs"));

        Assert.Contains(
            program[program.IndexOf(from, StringComparison.Ordinal)..],
            File.ReadAllText(Repository.File("docs/library.md"))
        );
    }

    private static string QuickStartFolder => AppContext.BaseDirectory.Replace("CamPlace.Tests", "CamPlace.QuickStart");
}
