using CamPlace.Formats.Scenes.Child;

namespace CamPlace.Tests.Scenes;

public sealed class DrawPluginsTests
{
    /// <summary>The names are those that Open CASCADE's DrawPlugin file lists under MODELING, OCAFKERNEL and XDE.</summary>
    [Fact]
    public void Every_plugin_that_current_Open_CASCADE_loads_for_STEP_is_linked_once()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs Linux.");
        using var libraries = new TempFolder();
        using var links = new TempFolder();
        string[] formats = ["", "DE", "STEP", "IGES", "GLTF", "OBJ", "PLY", "STL", "VRML"];
        string[] plugins = ["TKTopTest", "TKDCAF", "TKXDEDRAW", .. formats.Select(format => "TKXSDRAW" + format)];
        foreach (string library in plugins.Append("TKernel"))
        {
            libraries.Write($"lib{library}.so.7.8", "");
            libraries.Write($"lib{library}.so.7.8.1", "");
        }

        DrawPlugins.Link([libraries["."]], links["."]);

        Assert.Equal(
            plugins.Select(plugin => $"lib{plugin}.so").Order(),
            Directory.GetFiles(links["."]).Select(Path.GetFileName).Order()
        );
    }
}
