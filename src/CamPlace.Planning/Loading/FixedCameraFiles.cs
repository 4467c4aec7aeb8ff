using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Placing;
using CamPlace.Formats.Results;

namespace CamPlace.Planning;

/// <summary>Reads the files that <c>cameras.fixed</c> names, which Core passes over.</summary>
internal static class FixedCameraFiles
{
    /// <summary>The site's fixed cameras, and then those of the files.</summary>
    public static IReadOnlyList<Camera> Read(Site site, Action<string> warn)
    {
        CamerasConfig config = site.Config.Cameras;
        List<Camera> cameras = [.. site.Fixed];
        foreach ((int i, FixedCameraConfig entry) in (config.Fixed ?? []).Index())
        {
            if (entry.File is not { } path)
                continue;
            string key = $"cameras.fixed[{i}]";
            if (entry is not { Name: null, RollDeg: null, FovDeg: null })
                throw new ConfigException(key, "a file gives its cameras' names, poses and lenses. Keep only file and model.");
            if (!Path.Exists(path))
                throw new ConfigException(key, $"there is no file {path}. Check the path.");

            IReadOnlyList<CameraModel> models = ModelsNamed(entry.Model, site.Models, $"{key}.model");
            cameras.AddRange(
                CameraFile
                    .Open(path)
                    .Cameras(site.Scene.Axes, models, config.Calibration, warn)
                    .Select(camera => camera with { IsFixed = true })
            );
        }

        // Two calibrations may well use the same names. The later camera then gets a number.
        string[] names = [.. Placer.Name([.. cameras.Select(Numbered)]).Select(camera => camera.Name)];
        return [.. cameras.Zip(names, (camera, name) => camera with { Name = name })];

        static Camera Numbered(Camera camera, int i) => camera.Name == "" ? camera with { Name = $"fixed{i + 1}" } : camera;
    }

    private static IReadOnlyList<CameraModel> ModelsNamed(string? name, IReadOnlyList<CameraModel> models, string key)
    {
        string names = string.Join(", ", models.Select(model => model.Name));
        return name is null
            ? models
            :
            [
                models.FirstOrDefault(model => model.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                    ?? throw new ConfigException(key, $"no model is named '{name}'. Use one of {names}."),
            ];
    }
}
