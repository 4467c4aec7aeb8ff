using System.Runtime.InteropServices;
using Assimp;
using Assimp.Configs;
using Assimp.Unmanaged;

namespace CamPlace.Formats.Scenes.Child;

/// <summary>Imports with the Assimp that AssimpNet brings. Runs in the child process only.</summary>
internal static class BundledAssimp
{
    // Assimp goes on without a mesh that it cannot read, and says so only in its log.
    private static readonly string[] LostMeshMessages =
    [
        "FBX-Parser",
        "failed to read source object for incoming Model link",
        "failed to read Geometry",
        "Chunk overflow",
    ];

    // AssimpNet imports dlopen from libdl.so, which glibc has dropped.
    static BundledAssimp() =>
        NativeLibrary.SetDllImportResolver(typeof(AssimpContext).Assembly, (name, _, _) =>
            name == "libdl.so" && NativeLibrary.TryLoad("libdl.so.2", out nint dl) ? dl : 0
        );

    public static Answer Import(ImportJob job)
    {
        if (WhyUnavailable() is { } reason)
            return new(Outcome.Unavailable, reason);

        string? lostMesh = null;
        void OnLog(string message, string _) =>
            lostMesh ??= LostMeshMessages.Any(message.Contains) ? message.Split(": ", 2)[^1] : null;
        using var log = new LogStream(OnLog);
        using var context = new AssimpContext();
        context.SetConfig(new NoSkeletonMeshesConfig(true));
        context.SetConfig(new FBXImportMaterialsConfig(false));
        context.SetConfig(new FBXImportAnimationsConfig(false));
        try
        {
            // Given memory and no folder, Assimp cannot open any file that the model names.
            log.Attach();
            Scene? scene = context.ImportFileFromStream(new MemoryStream(job.Content), PostProcessSteps.None, job.Extension);
            return lostMesh is null && scene?.RootNode is not null
                ? new(Outcome.Done, NodeTree.Write(scene))
                : new(Outcome.Failed, lostMesh ?? "it found no scene");
        }
        catch (AssimpException failure)
        {
            return new(Outcome.Failed, failure.Message.Replace("Error importing file: ", "", StringComparison.Ordinal));
        }
        finally
        {
            log.Detach();
        }
    }

    // On Windows, AssimpNet passes the library's path in the system's code page, which may lack letters of the folder's name.
    // Once the runtime has loaded the library, its bare name finds it.
    private static void LoadLibrary()
    {
        const string WindowsName = "assimp.dll";
        if (OperatingSystem.IsWindows() && NativeLibrary.TryLoad(WindowsName, typeof(AssimpContext).Assembly, null, out _))
            AssimpLibrary.Instance.LoadLibrary(WindowsName);
        else
            AssimpLibrary.Instance.LoadLibrary();
    }

    private static string? WhyUnavailable()
    {
        try
        {
            if (!AssimpLibrary.Instance.IsLibraryLoaded)
                LoadLibrary();
            return null;
        }
        catch (Exception failure) when (failure is AssimpException or DllNotFoundException or PlatformNotSupportedException)
        {
            return "its library does not load";
        }
    }
}
