namespace CamPlace.Tests.Support;

/// <summary>The checkout that the tests were built from.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string File(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    private static string FindRoot(string folder) =>
        Path.Exists(Path.Combine(folder, "CamPlace.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
