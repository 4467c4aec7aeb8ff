using System.Reflection;
using System.Text;

namespace CamPlace.Reporting.Resources;

/// <summary>The files that are built into this assembly.</summary>
internal static class Assets
{
    public static IEnumerable<string> Names(string prefix) =>
        typeof(Assets).Assembly.GetManifestResourceNames().Where(name => name.StartsWith(prefix, StringComparison.Ordinal));

    public static string Text(string name) => Encoding.UTF8.GetString(Bytes(name));

    /// <param name="assembly">Another one to take the file from.</param>
    public static byte[] Bytes(string name, Assembly? assembly = null)
    {
        using Stream stream = (assembly ?? typeof(Assets).Assembly).GetManifestResourceStream(name)
            ?? throw new ArgumentException($"No asset is named {name}.", nameof(name));
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
