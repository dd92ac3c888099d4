import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import { useStudio } from './project/studio';
import './styles/theme.css';
import './styles/controls.css';
import { useNotices } from './ui/notices';

const app = createApp(App).use(createPinia());

// Whatever fails in answer to a click or key ends up in front of the user.
app.config.errorHandler = (error) => useNotices().fail(error);
window.addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  useNotices().fail(event.reason);
});

void useStudio()
  .connect()
  .then(() => app.mount('#app'));
