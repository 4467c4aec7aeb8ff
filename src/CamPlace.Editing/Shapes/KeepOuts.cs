using CamPlace.Core.Configuration;

namespace CamPlace.Editing.Shapes;

/// <summary>
/// A config lists keep-out boxes with each list of mounts: the shared one, and those of models that have their own.
/// The page shows them as one list. A box that is drawn or changed there holds for every model.
/// </summary>
internal static class KeepOuts
{
    public static IReadOnlyList<BoxConfig> Of(Config config)
    {
        IEnumerable<CameraKeys> owners = [config.Cameras, .. config.Cameras.Models ?? []];
        return [.. owners.SelectMany(owner => owner.Mount ?? []).SelectMany(mount => mount.KeepOut ?? []).Distinct()];
    }

    public static Config With(Config config, IReadOnlyList<BoxConfig>? boxes)
    {
        BoxConfig[] wanted = [.. boxes ?? []];
        BoxConfig[] added = [.. wanted.Except(Of(config))];
        CamerasConfig cameras = config.Cameras;
        MountConfig[] shared = [.. Updated(cameras.Mount).Where(mount => mount != new MountConfig())];
        return config with
        {
            Cameras = cameras with
            {
                Mount = shared.Length > 0 ? shared : null,
                Models = cameras.Models?.Select(WithOwnUpdated).ToArray(),
            },
        };

        CameraModelConfig WithOwnUpdated(CameraModelConfig model) =>
            model.Mount is null ? model : model with { Mount = Updated(model.Mount) };

        // The boxes of any item hold for its whole list, so the first item takes them all.
        MountConfig[] Updated(IReadOnlyList<MountConfig>? mounts)
        {
            MountConfig[] items = mounts is { Count: > 0 } ? [.. mounts] : [new()];
            BoxConfig[] kept = [.. wanted.Intersect([.. items.SelectMany(item => item.KeepOut ?? []), .. added])];
            return [.. items.Select((item, i) => item with { KeepOut = i == 0 && kept.Length > 0 ? kept : null })];
        }
    }
}
