using System.Diagnostics;
using System.Reflection;
using PublicApiGenerator;

namespace CamPlace.Tests.Manual;

public sealed class LibraryTests
{
    /// <summary>A line that leaves one of these files breaks programs written against an earlier release.</summary>
    [Theory]
    [InlineData("CamPlace.Optimization")]
    [InlineData("CamPlace.Core")]
    [InlineData("CamPlace.Rendering")]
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

    [Fact]
    public void Manual_shows_the_example_as_it_is()
    {
        string program = File.ReadAllText(Repository.File("tests/CamPlace.Example/Program.cs"));

        Assert.Contains(
            program[program.IndexOf("// A 6", StringComparison.Ordinal)..],
            File.ReadAllText(Repository.File("docs/library.md"))
        );
    }
}
