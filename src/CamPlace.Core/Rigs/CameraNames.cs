using CamPlace.Core.Cameras;

namespace CamPlace.Core.Rigs;

/// <summary>Gives each camera a name of its own. A name of nothing but white space is no name.</summary>
internal static class CameraNames
{
    /// <summary>Calls each unnamed fixed camera by its place in the list, or by the first free number if that is taken.</summary>
    public static Camera[] OfFixed(Camera[] cameras)
    {
        HashSet<string> given = [.. cameras.Select(camera => camera.Name)];
        string[] names = [.. cameras.Select((camera, i) => IsNamed(camera) ? camera.Name : $"fixed{i + 1}")];
        HashSet<string> taken = [.. names];
        for (int i = 0; i < names.Length; i++)
        {
            if (!IsNamed(cameras[i]) && given.Contains(names[i]))
                names[i] = TakeFree("fixed", 1, taken);
        }
        return [.. cameras.Zip(names, (camera, name) => camera with { Name = name })];
    }

    /// <summary>Calls the unnamed cameras cam1, cam2 and so on, and a second camera named door, door-2.</summary>
    public static Camera[] Complete(IReadOnlyList<Camera> cameras)
    {
        HashSet<string> taken = [.. cameras.Select(camera => camera.Name)];
        HashSet<string> met = [];
        Camera[] named = [.. cameras];
        foreach (ref Camera camera in named.AsSpan())
        {
            if (!IsNamed(camera))
                camera = camera with { Name = TakeFree("cam", 1, taken) };
            else if (!met.Add(camera.Name))
                camera = camera with { Name = TakeFree($"{camera.Name}-", 2, taken) };
        }
        return named;
    }

    public static bool IsNamed(Camera camera) => !string.IsNullOrWhiteSpace(camera.Name);

    private static string TakeFree(string prefix, int number, HashSet<string> taken)
    {
        while (!taken.Add($"{prefix}{number}"))
            number++;
        return $"{prefix}{number}";
    }
}
