using Mono.Cecil;

namespace Receiver.Testing;

/// <summary>Part of every test project, since each sees other assemblies, and itself.</summary>
public class FriendTests
{
    [Fact]
    [Trait("Speed", "Slow")]
    public void Every_friend_uses_internals_of_its_library()
    {
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        ModuleDefinition[] modules = [.. Directory.GetFiles(AppContext.BaseDirectory, "*.dll").Select(Path.GetFileNameWithoutExtension)
            .Where(name => name.Split('.', '-')[0] is "Receiver" or "tpeg")
            .Select(name => resolver.Resolve(AssemblyNameReference.Parse(name)).MainModule)];
        var pairs = (
            from library in modules
            from attribute in library.Assembly.CustomAttributes
            where attribute.AttributeType.Name == "InternalsVisibleToAttribute"
            join friend in modules on attribute.ConstructorArguments[0].Value equals friend.Assembly.Name.Name
            select (library, friend)).ToList();

        Assert.NotEmpty(pairs);
        Assert.All(
            pairs, pair => Assert.True(UsesInternals(pair.friend, pair.library), $"{pair.library.Name} names {pair.friend.Name}"));
    }

    // A constant is copied into its user, so a library cannot have a friend for constants alone.
    private static bool UsesInternals(ModuleDefinition friend, ModuleDefinition library)
    {
        bool IsOfLibrary(TypeReference type) => type.Scope?.Name == library.Assembly.Name.Name;

        return friend.GetTypeReferences().Where(IsOfLibrary).Any(type => type.Resolve() is { IsPublic: false, IsNestedPublic: false })
            || friend.GetMemberReferences().Where(member => IsOfLibrary(member.DeclaringType))
                .Any(member => member.Resolve() is MethodDefinition { IsAssembly: true } or FieldDefinition { IsAssembly: true });
    }
}
