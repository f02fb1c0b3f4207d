# The steps that the Debian packages of the board and of the tool share. Source it from the root of the checkout.

# Sets runtime and architecture, or fails.
choose_architecture() {
  case $1 in
    arm64) runtime=linux-arm64 architecture=arm64 ;;
    x64 | amd64) runtime=linux-x64 architecture=amd64 ;;
    *) return 1 ;;
  esac
}

# Compiles a project into artifacts/$runtime. Further arguments go to dotnet publish.
publish_native() {
  for tool in dotnet clang ld.lld llvm-objcopy dpkg-deb; do
    command -v $tool >/dev/null || { echo "$tool is missing: docs/raspberry-pi.md lists the packages" >&2; exit 1; }
  done

  # Intermediate files go apart, so that a native build does not undo the restore of an ordinary one.
  dotnet publish "$@" --nologo -v quiet -c Release -r "$runtime" -p:PublishAot=true -p:RunAnalyzers=false \
    --artifacts-path artifacts/native -o "artifacts/$runtime"
}

# Sets root to an empty folder for the files of the package with this name.
begin_package() {
  name=$1 root=artifacts/deb/$1-$architecture
  umask 022
  rm -rf "$root"
}

# Fills in this control file and packs the folder.
end_package() {
  local version glibc kib
  version=$(sed -n 's|.*<Version>\(.*\)</Version>.*|\1|p' Directory.Build.props | tr - '~')
  glibc=$(llvm-readelf --version-info "artifacts/$runtime/$name" | grep -oP 'GLIBC_\K[0-9.]+' | sort -V | tail -1)
  kib=$(du -sk "$root" | cut -f1)
  mkdir -p "$root/DEBIAN"
  sed "s/@VERSION@/$version/; s/@ARCHITECTURE@/$architecture/; s/@KIB@/$kib/; s/@GLIBC@/$glibc/" "$1" > "$root/DEBIAN/control"
  dpkg-deb --root-owner-group -Zxz -z2 --build "$root" "artifacts/${name}_${version}_$architecture.deb"
}
