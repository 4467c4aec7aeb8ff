using System.ComponentModel;
using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Rigs;

namespace CamPlace.Formats.Calibrations;

/// <summary>Replaces <c>lens_file</c> by the resolution and intrinsics in that file, so that a result needs it no more.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class LensFile
{
    /// <exception cref="InputException">A file is broken, or contradicts the keys beside it.</exception>
    public static CamerasConfig Inline(CamerasConfig config, Action<string> warn)
    {
        CamerasConfig shared = Inline(config, "cameras", config, warn);
        if (config.Models is null)
            return shared;

        List<CameraModelConfig> models = [];
        foreach ((int i, CameraModelConfig model) in config.Models.Index())
        {
            if (config.LensFile is not null && model.LensFile is null && !HasLens(model))
                CheckResolution(model.Resolution, shared.Resolution!, $"cameras.models[{i}]");
            models.Add(Inline(model, $"cameras.models[{i}]", config, warn));
        }
        return shared with { Models = models };
    }

    private static T Inline<T>(T keys, string section, CamerasConfig all, Action<string> warn)
        where T : CameraKeys
    {
        if (keys.LensFile is not { } path)
        {
            return keys.LensCamera is null
                ? keys
                : throw new ConfigException($"{section}.lens_camera", "has no use without lens_file. Add that, or remove it.");
        }

        string key = $"{section}.lens_file";
        if (HasLens(keys) || keys.Projection is not null || keys.VerticalFovDeg is not null)
            throw new ConfigException(key, "another key describes the lens too, such as fov_deg or intrinsics. Keep one.");
        if (!Path.Exists(path))
            throw new ConfigException(key, $"there is no file {path}. Check the path.");
        CalibrationFile file = CalibrationFile.ByName(path)
            ?? CalibrationFile.ByKeys(path, Document.Read(path, "calibration"))
            ?? throw new ConfigException(key, $"{path} is no calibration that camplace reads. Name one, such as a camera_info.");

        var request = new CalibrationRequest(keys.Resolution ?? all.Calibration?.Resolution ?? all.Resolution, warn);
        var lens = LensEntry.Of(Choose(file.Read(request), keys.LensCamera, section));
        if (lens.Model == LensKind.Panorama || lens.LimitRad is not null)
            throw new ConfigException(key, "this lens comes from a data sheet, not a calibration. Give projection and fov_deg.");
        CheckResolution(keys.Resolution, [lens.Width, lens.Height], section);
        return keys with
        {
            LensFile = null,
            LensCamera = null,
            Resolution = [lens.Width, lens.Height],
            Intrinsics = new()
            {
                Fx = lens.Fx,
                Fy = lens.Fy,
                Cx = lens.Cx - 0.5,
                Cy = lens.Cy - 0.5,
                Distortion = lens.Distortion,
                Model = lens.Model == LensKind.Fisheye ? "fisheye" : null,
            },
        };
    }

    private static Lens Choose(Calibration calibration, string? name, string section)
    {
        CalibratedCamera[] cameras = [.. calibration.Cameras.Where(camera => camera.Lens is not null)];
        string names = string.Join(", ", cameras.Take(20).Select(camera => Printable.Excerpt(camera.Name)));
        Lens[] lenses = [.. cameras.Where(camera => name is null || camera.Name == name).Select(camera => camera.Lens!.Value)];
        return lenses.Distinct().ToArray() switch
        {
            [var only] => only,
            _ when cameras.Length == 0 => throw new ConfigException($"{section}.lens_file", "it holds no lens. Name another."),
            [] => throw new ConfigException($"{section}.lens_camera", $"the file has no camera '{name}'. Use one of {names}."),
            _ => throw new ConfigException($"{section}.lens_file", $"it holds several lenses. Add lens_camera: one of {names}."),
        };
    }

    // Another video mode may be a crop of the sensor or a scaling of it, and the file does not say which.
    private static void CheckResolution(IReadOnlyList<int>? given, IReadOnlyList<int> calibrated, string section)
    {
        if (given is not null && !given.SequenceEqual(calibrated))
        {
            throw new ConfigException(
                $"{section}.resolution",
                $"lens_file was calibrated at {calibrated[0]}×{calibrated[1]}. Remove resolution; simulated_width saves time."
            );
        }
    }

    private static bool HasLens(CameraKeys keys) =>
        keys is not { FovDeg: null, FocalMm: null, Intrinsics: null, ZoomFovDeg: null, ZoomFocalMm: null };
}
