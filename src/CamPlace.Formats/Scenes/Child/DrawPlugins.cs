namespace CamPlace.Formats.Scenes.Child;

/// <summary>Open CASCADE's DRAW opens its plugins as libNAME.so, but Debian's occt-draw installs only libNAME.so.7.</summary>
internal static class DrawPlugins
{
    // What "pload MODELING XDE OCAFKERNEL" loads, by Open CASCADE's DrawPlugin file. Up to version 7.7, TKXSDRAW holds every
    // exchange format. Later ones have a plugin for each, such as TKXSDRAWSTEP and TKXSDRAWGLTF.
    private static readonly string[] Patterns = ["libTKTopTest.so.*", "libTKDCAF.so.*", "libTKXDEDRAW.so.*", "libTKXSDRAW*.so.*"];

    /// <summary>Links each plugin that is in one of <paramref name="libraries"/> into a folder, under its plain name.</summary>
    public static void Link(IEnumerable<string> libraries, string folder)
    {
        IEnumerable<string> files =
            libraries.SelectMany(library => Patterns.SelectMany(each => Directory.GetFiles(library, each)));
        foreach (IGrouping<string, string> versions in files.GroupBy(file => Path.GetFileName(file).Split('.')[0]))
            File.CreateSymbolicLink(Path.Combine(folder, versions.Key + ".so"), versions.Min()!);
    }
}
