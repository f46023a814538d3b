//! Makes a [`Plan`] of a manifest: see `docs/pipelines.md`.

mod axes;
mod format;

use std::collections::{HashMap, HashSet};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use umber::LinkOptions;

use self::axes::Axes;
use self::format::{Manifest, Shader, Text};
use crate::arguments::{Arguments, Format, InputFormat};
use crate::job::{Job, Outputs, Recipe};
use crate::matrix::Kind;
use crate::plan::Plan;
use crate::problem::Problem;
use crate::{files, search};

pub(crate) fn plan(path: &Path, arguments: &Arguments) -> Result<Plan, Problem> {
    let text = Text::read(path)?;
    let manifest = text.manifest()?;
    let base = path.parent().unwrap_or(Path::new(""));
    let base = base.strip_prefix(".").unwrap_or(base);
    let out_dir = manifest.out_dir.as_deref().unwrap_or(Path::new("build"));
    let out_dir = arguments.out_dir.clone().unwrap_or_else(|| joined(base, out_dir));
    let mut shared = Axes::default();
    shared.add(&text, [&manifest.features, &manifest.defines, &manifest.overrides])?;

    let planner = Planner { text: &text, manifest: &manifest, arguments, base, out_dir, shared };
    let mut plan = Plan { is_batch: true, settings: Some(path.into()), ..Plan::default() };
    let mut names = Names::default();
    manifest.shaders.iter().try_for_each(|shader| planner.add(shader, &mut plan, &mut names))?;
    Ok(plan)
}

struct Planner<'a> {
    text: &'a Text,
    manifest: &'a Manifest,
    arguments: &'a Arguments,
    /// The manifest's folder, where its paths start.
    base: &'a Path,
    out_dir: PathBuf,
    /// The axes that every shader has.
    shared: Axes,
}

impl Planner<'_> {
    fn add(&self, shader: &Shader, plan: &mut Plan, names: &mut Names) -> Result<(), Problem> {
        let path = joined(self.base, shader.path.get_ref());
        let axes = self.axes(shader, plan)?;
        let for_wesl = Arc::new(self.recipe(shader, &path, &axes)?);
        let mut plain = Recipe::clone(&for_wesl);
        plain.matrix.axes.retain(|axis| !axis.kind.changes_module());
        let (plain, formats) = (Arc::new(plain), self.formats(shader)?);
        let is_reflected = shader.reflection.or(self.manifest.reflection).unwrap_or(true);

        for (input, name) in self.inputs(shader, &path, &mut plan.searched)? {
            let language = shader.input_format.or(InputFormat::of(&input));
            let language = language.unwrap_or(InputFormat::Wgsl);
            let is_wesl = language == InputFormat::Wesl;
            let own_setting = shader.features.values().chain(shader.defines.values()).next();
            if let (false, false, Some(setting)) = (is_wesl, plain.is_collection, own_setting) {
                let error = self.text.error(setting.span(), "only WESL has features and defines");
                return Err(error.help("name the file `.wesl`, or add `input_format = \"wesl\"`"));
            }
            let recipe = if is_wesl { for_wesl.clone() } else { plain.clone() };
            names.claim(&name, &recipe).map_err(|text| {
                self.text.error(shader.path.span(), text).help("give one of them another `name`")
            })?;
            let outputs = Outputs::PerVariant {
                stem: joined(&self.out_dir, &name),
                formats: formats.clone(),
                reflected_as: is_reflected
                    .then(|| portable(input.strip_prefix(self.base).unwrap_or(&input))),
            };
            plan.jobs.push(Job { input: Some(input), language, recipe, outputs });
        }
        Ok(())
    }

    fn axes(&self, shader: &Shader, plan: &mut Plan) -> Result<Axes, Problem> {
        let mut axes = self.shared.clone();
        axes.add(self.text, [&shader.features, &shader.defines, &shader.overrides])?;
        if let Some(names) = &shader.entry_point {
            axes.insert(self.text, Kind::EntryPoint, "entry_point", names)?;
        }
        for (axis, place) in axes.0.values().filter(|(axis, _)| axis.kind == Kind::Override) {
            if !plan.overrides.iter().any(|(known, _)| Arc::ptr_eq(known, axis)) {
                let text = format!("no shader that this applies to has an override `{}`", axis.key);
                plan.overrides.push((axis.clone(), self.text.error(place.clone(), text)));
            }
        }
        Ok(axes)
    }

    fn recipe(&self, shader: &Shader, path: &Path, axes: &Axes) -> Result<Recipe, Problem> {
        let Self { manifest, base, arguments, .. } = *self;
        let is_collection = path.is_dir();
        let mut link = LinkOptions::default();
        link.root = shader.root.as_ref().or(manifest.root.as_ref()).map(|root| joined(base, root));
        link.packages =
            manifest.packages.iter().map(|(name, dir)| (name.clone(), joined(base, dir))).collect();
        link.unset_features_false =
            shader.unset_features_false.unwrap_or(manifest.unset_features_false);
        link.read.allow_non_uniform_derivatives =
            shader.allow_non_uniform_derivatives.unwrap_or(manifest.allow_non_uniform_derivatives);
        // Not every shader need have what a shared define replaces.
        link.ignore_unknown_defines =
            is_collection || manifest.defines.keys().any(|key| !key.starts_with("constants::"));

        let mut options = manifest.options.clone();
        format::merge(&mut options, &shader.options);
        let write = options.try_into().map_err(|error: toml::de::Error| {
            self.text.error(shader.path.span(), error.message())
        })?;
        Ok(Recipe {
            link: arguments.link_options(link)?,
            write: arguments.write_options(write),
            matrix: axes.matrix(self.text, shader)?,
            folder: is_collection.then(|| path.into()),
            is_collection,
        })
    }

    fn formats(&self, shader: &Shader) -> Result<Arc<[Format]>, Problem> {
        let from_flag = Some(&self.arguments.format).filter(|formats| !formats.is_empty());
        let formats = from_flag.or(shader.targets.as_ref()).or(self.manifest.targets.as_ref());
        let formats = formats.ok_or_else(|| {
            let error = self.text.error(shader.path.span(), "this shader has no `targets`");
            error.help("add `targets = [\"spirv\"]` to it, or at the top for all")
        })?;
        let is_first = |&(index, format): &(usize, &Format)| !formats[..index].contains(format);
        Ok(formats.iter().enumerate().filter(is_first).map(|(_, &format)| format).collect())
    }

    /// The files at `path`, each with the name of its outputs.
    fn inputs(
        &self,
        shader: &Shader,
        path: &Path,
        searched: &mut Vec<PathBuf>,
    ) -> Result<Vec<(PathBuf, PathBuf)>, Problem> {
        let name = shader.name.as_ref().map(|name| name.get_ref().clone());
        let is_plain = |name: &Path| {
            name != "" && name.components().all(|part| matches!(part, Component::Normal(_)))
        };
        if let Some(name) = shader.name.as_ref().filter(|name| !is_plain(name.get_ref())) {
            return Err(self.text.error(name.span(), "a `name` must be a path inside `out_dir`"));
        }
        if !path.is_dir() {
            let stem = || path.file_stem().unwrap_or_default().into();
            return Ok(vec![(path.into(), name.unwrap_or_else(stem))]);
        }
        let error = |text| self.text.error(shader.path.span(), text);
        let prefix = name.unwrap_or_default();
        let (folder, out_dir) = (files::identity(path), files::identity(&self.out_dir));
        if folder == out_dir || folder == out_dir.join(&prefix) {
            return Err(error(
                "the outputs of this folder would be taken for its shaders".to_owned(),
            )
            .help("choose another `out_dir`"));
        }
        let wanted = shader.input_format.unwrap_or(InputFormat::Wgsl);
        let found = search::shaders_in(path, Some(wanted), Some(&self.out_dir), searched);
        let named = |input: PathBuf| {
            let name = prefix.join(input.strip_prefix(path).unwrap_or(&input)).with_extension("");
            (joined(Path::new(""), &input), name)
        };
        Ok(found.map_err(error)?.into_iter().map(named).collect())
    }
}

/// The names of outputs so far, in lower case, as many file systems take no heed of it.
#[derive(Default)]
struct Names {
    /// The name of each shader that has no lists, and else that name with each first label.
    whole: HashSet<String>,
    /// The starts of names, up to a dot: true if all that follows is taken, false if only some is.
    starts: HashMap<String, bool>,
}

impl Names {
    /// Takes the names of a shader's variants. Only the first label of each is spelt out: whatever
    /// starts with that counts as taken.
    fn claim(&mut self, name: &Path, recipe: &Recipe) -> Result<(), String> {
        let name = portable(name);
        let first = recipe.matrix.axes.iter().find(|axis| axis.is_listed);
        let claims = match first {
            Some(axis) => {
                axis.values.iter().map(|it| format!("{name}.{}", axis.label(it))).collect()
            }
            None => vec![name],
        };
        for claim in claims {
            let key = claim.to_lowercase();
            let starts = || key.match_indices('.').map(|(dot, _)| &key[..dot]);
            if starts().any(|start| self.starts.get(start) == Some(&true))
                || first.is_some() && self.starts.insert(key.clone(), true).is_some()
                || !self.whole.insert(key.clone())
            {
                return Err(format!("two shaders would write outputs named `{claim}`"));
            }
            starts().for_each(|start| _ = self.starts.entry(start.into()).or_insert(false));
        }
        Ok(())
    }
}

/// `relative` in `folder`, with no `.` in between.
fn joined(folder: &Path, relative: &Path) -> PathBuf {
    let path = folder.join(relative);
    let path: PathBuf = path.components().filter(|part| *part != Component::CurDir).collect();
    if path == Path::new("") { ".".into() } else { path }
}

/// A path as it is spelt on every system.
fn portable(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
